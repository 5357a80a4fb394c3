package io.bmi160.felix;

import io.bmi160.api.ConfiguredPart;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Sets aside backups, and files that claim what another file has: a sensor's part, a queue or a port. The file that has run
 * keeps its claim.
 */
final class Duplicates {
    private final PartCatalog parts;
    private final Map<String, Map<String, String>> lastGood;
    private final Map<String, PartSetup> applied;
    private final Map<String, PartSetup> holders = new HashMap<>();

    /** Both maps are by source. */
    Duplicates(PartCatalog parts, Map<String, Map<String, String>> lastGood, Map<String, PartSetup> applied) {
        this.parts = parts;
        this.lastGood = lastGood;
        this.applied = applied;
    }

    /** Returns every set-up, with those that must not run marked as ignored or refused. */
    List<PartSetup> resolve(List<PartSetup> setups) {
        Set<String> sources = setups.stream().map(setup -> setup.source).collect(Collectors.toSet());
        List<PartSetup> ranked = new ArrayList<>(setups);
        ranked.sort(Comparator.comparing((PartSetup setup) -> sources.contains(new BackupName(setup).original))
                .thenComparing(setup -> !claim(setup).equals(formerClaim(setup)))
                .thenComparing(setup -> new BackupName(setup).isMarked)
                .thenComparing(setup -> !applied.containsKey(setup.source))
                .thenComparing(setup -> setup.error().isPresent() || setup.isBlank())
                .thenComparing(setup -> !setup.isNamedAfterSensor())
                .thenComparing(setup -> setup.source.length())
                .thenComparing(setup -> setup.source));
        List<PartSetup> resolved = new ArrayList<>();
        for (PartSetup setup : ranked) {
            resolved.add(setup.isIgnored ? setup : admit(setup, sources));
        }
        resolved.replaceAll(this::refuseIfDefaultIsTaken);
        return resolved;
    }

    private PartSetup admit(PartSetup setup, Set<String> sources) {
        BackupName name = new BackupName(setup);
        boolean isCopy = name.isAmbiguous
                ? sources.contains(name.original) && listensOnPort(setup.part)
                : name.isMarked && (sources.contains(name.original) || lastGood.containsKey(name.original));
        if (isCopy) {
            return setup.ignored("It is named as a copy of " + name.original
                    + ". Move it out of the folder, or give it that name to use it.");
        }
        PartSetup holder = holders.get(claim(setup));
        if (holder == null && name.isMarked && parts.isBus(setup.part)) {
            holder = holders.values().stream()
                    .filter(other -> parts.isBus(other.part) && other.sensor().equals(setup.sensor()))
                    .findFirst()
                    .orElse(null);
        }
        if (holder == null || canShare(setup, holder)) {
            holders.putIfAbsent(claim(setup), setup);
            return setup;
        }
        String former = formerClaim(setup);
        if (former == null || holders.containsKey(former) || name.isMarked) {
            return setup.ignored(setup.error().map(error -> error + " ").orElse("") + taken(setup, holder));
        }
        holders.put(former, setup);
        return setup.refused(taken(setup, holder));
    }

    /** A file that has lost its name would take the default one, once its part accepted it. */
    private PartSetup refuseIfDefaultIsTaken(PartSetup setup) {
        PartSetup holder = holders.get(claim(setup.part, setup.properties));
        boolean isRefusedAnyway = setup.error().isPresent() || setup.isBlank();
        return holder == null || holder.source.equals(setup.source) || isRefusedAnyway || canShare(setup, holder)
                ? setup
                : setup.refused(taken(setup, holder));
    }

    private String taken(PartSetup setup, PartSetup holder) {
        String key = parts.identityKey(setup.part);
        return holder.fileName() + " has the same " + key + ". Remove one of the two, or give each its own " + key
                + ".";
    }

    /** Port 0 is any free one. */
    private boolean canShare(PartSetup setup, PartSetup holder) {
        String stem = holder.source.substring(0, Math.max(0, holder.source.length() - ".cfg".length()));
        boolean isShared = listensOnPort(setup.part)
                && parts.identityIn(setup.part, setup.properties).equals("0");
        return isShared && !new BackupName(setup).isMarked && !setup.source.startsWith(stem);
    }

    /** One whose name cannot be read will run on its last good configuration. */
    private String claim(PartSetup setup) {
        String former = formerClaim(setup);
        boolean isNamed = PartSetup.word(setup.properties, parts.identityKey(setup.part), "")
                .matches("\\w[\\w.-]*");
        return isNamed || former == null ? claim(setup.part, setup.properties) : former;
    }

    private @Nullable String formerClaim(PartSetup setup) {
        PartSetup running = applied.get(setup.source);
        Map<String, String> stored = lastGood.get(setup.source);
        // What is overridden is not stored.
        if (stored == null || (running != null && running.properties.containsKey(ConfiguredPart.OVERRIDDEN_KEYS))) {
            return running == null ? null : claim(setup.part, running.properties);
        }
        return claim(setup.part, stored);
    }

    /** A port on every address, or on the loopback, is taken for any other of those. */
    private String claim(String part, Map<String, String> keys) {
        String host = listensOnPort(part) ? PartSetup.word(keys, "host", "") : "";
        return part + " " + host.replaceFirst("(?i)^(localhost|127\\.0\\.0\\.1|[0.:]+)$", "") + " "
                + parts.identityIn(part, keys);
    }

    private boolean listensOnPort(String part) {
        return parts.identityKey(part).equals("port");
    }
}
