package io.bmi160.felix;

import io.bmi160.api.ConfiguredPart;
import io.bmi160.api.command.CommandException;
import io.bmi160.api.launch.LaunchProperties;
import java.io.IOException;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Hashtable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.osgi.service.cm.Configuration;
import org.osgi.service.cm.ConfigurationAdmin;

/** Brings ConfigAdmin to match a list of set-ups, and asks the parts what they made of them. */
final class Configurations {
    private static final long POLL_MILLIS = 10;

    /** Twenty seconds, and more on a machine that is too busy to poll. */
    private static final int PATIENCE_POLLS = 2_000;

    private final BundleContext context;
    private final ConfigurationAdmin admin;
    private final PartCatalog parts;
    private final Overrides overrides;
    private final boolean isGateway;
    private final IgnoredFiles ignored;
    private final Map<String, PartSetup> applied = new TreeMap<>();
    /** By source: what follows the {@code ~} in its PID. */
    private final Map<String, String> names = new HashMap<>();

    private final List<PartSetup> misnamed = new ArrayList<>();
    private volatile boolean isStarting = true;

    /** A gateway starts on the last good configuration where it has to. A command must not. */
    Configurations(
            BundleContext context,
            ConfigurationAdmin admin,
            PartCatalog parts,
            Overrides overrides,
            boolean isGateway) {
        this.parts = parts;
        this.overrides = overrides;
        this.isGateway = isGateway;
        this.context = context;
        this.admin = admin;
        ignored = new IgnoredFiles(context);
    }

    void apply(List<PartSetup> files) throws IOException {
        apply(files, Collections.emptySet());
    }

    /**
     * Returns a sentence for each change. Removals come first, so that a renamed file frees its sensor.
     *
     * @param evenIfUnchanged sources that are to replace what a bundle may have set through ConfigAdmin
     */
    List<String> apply(List<PartSetup> files, Set<String> evenIfUnchanged) throws IOException {
        List<PartSetup> offered = overrides.applyTo(files, parts);
        misnamed.clear();
        offered.stream()
                .filter(setup -> setup.isIgnored && !new BackupName(setup).isMarked)
                .forEach(misnamed::add);
        Map<String, Map<String, String>> lastGood =
                LastGoodFiles.bySource(Paths.get(context.getProperty(Options.STATE_PROPERTY)));
        List<PartSetup> setups = new Duplicates(parts, lastGood, applied).resolve(offered);
        ignored.show(setups);
        if (!isStarting) {
            ignored.logNew();
        }
        setups.removeIf(setup -> setup.isIgnored);

        List<String> changes = new ArrayList<>();
        for (PartSetup stale : new ArrayList<>(applied.values())) {
            String source = stale.source;
            if (setups.stream().noneMatch(setup -> setup.source.equals(source))) {
                configurationOf(stale).delete();
                names.remove(source);
                applied.remove(source);
                changes.add("Removed " + source);
            }
        }
        setups.sort(Comparator.comparing(this::startOrder).thenComparing(setup -> setup.source));
        for (PartSetup setup : setups) {
            PartSetup before = applied.get(setup.source);
            if (before == null || !before.isSameAs(setup)) {
                update(setup);
                changes.add("Read " + setup.source);
            } else if (evenIfUnchanged.contains(setup.source)) {
                update(setup);
            }
        }
        return changes;
    }

    /** Waits until the parts have reported in, and throws if the run cannot go on. */
    void awaitVerdicts() throws CommandException, InterruptedException {
        Verdicts verdicts = new Verdicts(applied.values(), isGateway);
        verdicts.await(this::configuredParts, PATIENCE_POLLS, POLL_MILLIS);
        verdicts.check(misnamed);
        ignored.logNew();
        isStarting = false;
    }

    /** Does the same for a command that shows or repairs a refused configuration, and so goes on in any case. */
    void awaitParts() throws CommandException, InterruptedException {
        new Verdicts(applied.values(), true).await(this::configuredParts, PATIENCE_POLLS, POLL_MILLIS);
        isStarting = false;
    }

    /** ConfigAdmin keeps this order. So the parts know whose state to open, and all listen before a chip raises an event. */
    private int startOrder(PartSetup setup) {
        boolean isSource = parts.isBus(setup.part) || setup.part.equals(PartCatalog.INPUT);
        return isSource ? 0 : setup.part.equals(PartCatalog.DRIVER) ? 2 : 1;
    }

    @SuppressWarnings("JdkObsolete") // ConfigAdmin takes nothing but a Dictionary.
    private void update(PartSetup setup) throws IOException {
        Configuration configuration = configurationOf(setup);
        Map<String, String> properties = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        properties.putAll(setup.properties);
        properties.put(PartSetup.SOURCE_KEY, setup.source);
        if (isStarting) {
            properties.put(LaunchProperties.REPORTS_FIRST_REFUSAL, "true");
        }
        if (!isGateway) {
            properties.put(ConfiguredPart.NO_FALLBACK, "true");
            properties.put(ConfiguredPart.SINGLE_COMMAND, "true");
        }
        // A bundle that has set it while it started means the same as one that does so a moment later.
        if (!isStarting || configuration.getProperties() == null) {
            // Felix lists copies that count their changes apart, and SCR skips an update whose count it has seen.
            long behind = Math.max(0, storedChangeCount(configuration) - configuration.getChangeCount());
            for (long update = 0; update <= behind; update++) {
                configuration.update(new Hashtable<>(properties));
            }
        }
        applied.put(setup.source, setup);
    }

    private long storedChangeCount(Configuration configuration) throws IOException {
        try {
            Configuration[] stored = admin.listConfigurations("(service.pid=" + configuration.getPid() + ")");
            return stored == null ? 0 : stored[0].getChangeCount();
        } catch (InvalidSyntaxException namesAreCleaned) {
            throw new IllegalStateException(namesAreCleaned);
        }
    }

    /** Looks it up each time, since a bundle may have deleted it. */
    private Configuration configurationOf(PartSetup setup) throws IOException {
        String name = names.get(setup.source);
        if (name == null) {
            name = setup.name();
            for (int number = 2; sourceOf(pid(setup, name)).isPresent(); number++) {
                name = setup.name() + "-" + number;
            }
            names.put(setup.source, name);
        }
        return admin.getFactoryConfiguration(PartSetup.PID_PREFIX + setup.part, name, "?");
    }

    private Optional<String> sourceOf(Object pid) {
        return applied.values().stream()
                .filter(setup ->
                        pid(setup, names.getOrDefault(setup.source, "")).equals(pid))
                .map(setup -> setup.source)
                .findFirst();
    }

    private static String pid(PartSetup setup, String name) {
        return PartSetup.PID_PREFIX + setup.part + "~" + name;
    }

    private Map<Object, ConfiguredPart> configuredParts() {
        Map<Object, ConfiguredPart> bySource = new HashMap<>();
        try {
            for (ServiceReference<ConfiguredPart> reference :
                    context.getServiceReferences(ConfiguredPart.class, null)) {
                ConfiguredPart part = context.getService(reference);
                if (part != null) {
                    // What a bundle sets through ConfigAdmin names no file.
                    bySource.put(
                            sourceOf(String.valueOf(reference.getProperty(Constants.SERVICE_PID)))
                                    .orElse(String.valueOf(reference.getProperty(PartSetup.SOURCE_KEY))),
                            part);
                }
            }
        } catch (InvalidSyntaxException noFilterWasGiven) {
            throw new IllegalStateException(noFilterWasGiven);
        }
        return bySource;
    }
}
