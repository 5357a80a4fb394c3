package io.bmi160.support.config;

import io.bmi160.api.Bmi160;
import io.bmi160.support.state.StateDirectory;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps the last good configuration of each source of a part, in {@code last-good.PART.SENSOR[.CHECKSUM].properties}. */
final class LastGoodStore {
    private static final Logger LOG = LoggerFactory.getLogger(LastGoodStore.class);
    private static final int FORMAT_VERSION = 1;

    /** Two configurations that start together must not both take a name that is free. */
    private static final Object NAMING = new Object();

    private final String prefix;
    private final StateDirectory state;

    LastGoodStore(String part, StateDirectory state) {
        this.prefix = "last-good." + part + ".";
        this.state = state;
    }

    void save(CheckedConfig<?> config) {
        if (!state.savesByItself()) {
            return;
        }
        LastGood good = LastGood.of(config).without(config.values().overriddenKeys());
        synchronized (NAMING) {
            Map<String, LastGood> all = readAll();
            String name = nameFor(config, all);
            try {
                // An unchanged configuration arrives at every start; the flash need not wear for it.
                if (!all.containsKey(name) || !all.get(name).content.equals(good.content)) {
                    state.write(name, FORMAT_VERSION, good.content);
                }
                for (Map.Entry<String, LastGood> other : all.entrySet()) {
                    if (!other.getKey().equals(name) && isFrom(config, other.getValue())) {
                        state.delete(other.getKey());
                    }
                }
            } catch (IOException failure) {
                LOG.warn(
                        "Cannot store the last good configuration in {}: {}. Set the framework property {} to a writable directory.",
                        state,
                        failure.toString(),
                        StateDirectory.PROPERTY);
            }
        }
    }

    /** Looks by source, since the mistake may be in the sensor's name. */
    Optional<LastGood> load(CheckedConfig<?> config) {
        Map<String, LastGood> all = readAll();
        return Stream.of(
                        all.values().stream().filter(stored -> isFrom(config, stored)),
                        all.values().stream().filter(stored -> isFromFormerFolder(config, stored)),
                        Stream.of(all.get(prefix + config.sensor()))
                                .filter(stored -> stored != null && isFromFormerName(config, stored)))
                .flatMap(candidates -> candidates)
                .findFirst();
    }

    /** Returns the file that ran, if FileInstall has taken a backup of it for a second configuration. */
    Optional<Source> originalOf(CheckedConfig<?> config) {
        Map<String, LastGood> all = config.source().isFromFileInstall() ? readAll() : Collections.emptyMap();
        return all.values().stream()
                .filter(stored -> Stream.of(Bmi160.SENSOR, "name")
                        .allMatch(key -> stored.get(key).equals(config.inForce().getOrDefault(key, ""))))
                .map(LastGood::source)
                .filter(config.source()::isCopyOf)
                .findFirst();
    }

    private static boolean isFrom(CheckedConfig<?> config, LastGood stored) {
        return config.source().isSameAs(stored.source());
    }

    private static boolean isFromFormerFolder(CheckedConfig<?> config, LastGood stored) {
        return config.source().hasFileNameOf(stored.source())
                && (stored.source().isGone() || stored.isOfFirstRelease());
    }

    /**
     * ConfigAdmin may make up a new PID, and release 1.0 let a renamed file go by its sensor. Nothing but the sensor then
     * says whose it is, which is too little for a part that serves all sensors.
     */
    private static boolean isFromFormerName(CheckedConfig<?> config, LastGood stored) {
        Source source = config.source();
        if (source.toString().isEmpty()) {
            return true;
        }
        return !config.isSensorInDoubt()
                && !config.values().secret().isPresent()
                && !config.given().containsKey(Source.KURA_PID)
                && (stored.source().isFile()
                        ? stored.isOfFirstRelease() && stored.source().isGone()
                        : !source.isFile());
    }

    /** A source is free text, so a checksum stands for it. Kura creates every configuration with the default sensor. */
    private String nameFor(CheckedConfig<?> config, Map<String, LastGood> all) {
        CRC32 checksum = new CRC32();
        checksum.update(config.source().toString().getBytes(StandardCharsets.UTF_8));
        String plain = prefix + config.sensor();
        String unique = String.format("%s.%08x", plain, checksum.getValue());
        if (config.given().containsKey(Source.KURA_PID) || all.containsKey(unique)) {
            return unique;
        }
        LastGood holder = all.get(plain);
        boolean isFree = holder == null
                || holder.source().isGone()
                || isFrom(config, holder)
                || isFromFormerFolder(config, holder)
                || isFromFormerName(config, holder);
        return isFree ? plain : unique;
    }

    private Map<String, LastGood> readAll() {
        Map<String, LastGood> all = new TreeMap<>();
        try {
            for (String name : state.names(prefix)) {
                read(name).ifPresent(stored -> all.put(name, stored));
            }
        } catch (IOException failure) {
            LOG.warn("Cannot look for a last good configuration in {}: {}", state, failure.toString());
        }
        return all;
    }

    private Optional<LastGood> read(String name) {
        try {
            Optional<Map<String, String>> stored = state.read(name, FORMAT_VERSION);
            if (stored.isPresent() && !stored.get().containsKey(LastGood.SOURCE)) {
                throw new IOException(name + " in " + state + " is incomplete");
            }
            return stored.map(LastGood::new);
        } catch (IOException failure) {
            LOG.warn("Ignoring a stored configuration: {}", failure.getMessage());
            return Optional.empty();
        }
    }
}
