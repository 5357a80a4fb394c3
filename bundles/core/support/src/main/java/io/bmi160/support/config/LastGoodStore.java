package io.bmi160.support.config;

import io.bmi160.support.state.StateDirectory;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.zip.CRC32;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps a part's last good configuration in {@code last-good.PART.SENSOR.properties}. */
final class LastGoodStore {
    private static final Logger LOG = LoggerFactory.getLogger(LastGoodStore.class);
    private static final int FORMAT_VERSION = 1;
    private static final String SOURCE = "io.bmi160.source";
    private static final String KURA_PID = "kura.service.pid";

    /** What tells one configuration from another across a restart, best first. Kura renews service.pid at each start. */
    private static final String[] SOURCE_KEYS = {KURA_PID, "felix.fileinstall.filename", "service.pid"};

    private final String prefix;
    private final StateDirectory state;

    LastGoodStore(String part, StateDirectory state) {
        this.prefix = "last-good." + part + ".";
        this.state = state;
    }

    static boolean cameFromStore(CheckedConfig<?> config) {
        return config.given().containsKey(SOURCE);
    }

    void save(CheckedConfig<?> good) {
        String name = nameOf(good);
        Map<String, String> content = new TreeMap<>(good.inForce());
        content.put(SOURCE, source(good));
        try {
            // An unchanged configuration arrives at every start; the flash need not wear for it.
            if (!read(name).equals(Optional.of(content))) {
                state.write(name, FORMAT_VERSION, content);
            }
            for (String other : state.names(prefix)) {
                if (!other.equals(name) && isFrom(other, good)) {
                    state.delete(other);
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

    /** Looks by source first, since the mistake may be in the sensor's name. */
    Optional<Map<String, String>> load(CheckedConfig<?> refused) {
        try {
            for (String name : state.names(prefix)) {
                if (isFrom(name, refused)) {
                    return read(name);
                }
            }
        } catch (IOException failure) {
            LOG.warn("Cannot look for a last good configuration in {}: {}", state, failure.toString());
        }
        // What is stored under the default name is then another configuration's, which would run twice.
        boolean isStranger = refused.isSensorInDoubt() && !source(refused).isEmpty();
        return isStranger ? Optional.empty() : read(nameOf(refused));
    }

    /**
     * In Kura, several configurations share a sensor name: its UI creates each one with the default name, before the
     * user can type another. Their PIDs are free text, so a checksum stands for them.
     */
    private String nameOf(CheckedConfig<?> config) {
        String kuraPid = config.given().get(KURA_PID);
        if (kuraPid == null) {
            return prefix + config.sensor();
        }
        CRC32 checksum = new CRC32();
        checksum.update(kuraPid.getBytes(StandardCharsets.UTF_8));
        return String.format("%s%s.%08x", prefix, config.sensor(), checksum.getValue());
    }

    private boolean isFrom(String name, CheckedConfig<?> config) {
        String source = source(config);
        return !source.isEmpty()
                && read(name)
                        .filter(stored -> source.equals(stored.get(SOURCE)))
                        .isPresent();
    }

    private Optional<Map<String, String>> read(String name) {
        try {
            Optional<Map<String, String>> stored = state.read(name, FORMAT_VERSION);
            if (stored.isPresent() && !stored.get().containsKey(SOURCE)) {
                throw new IOException(name + " in " + state + " is incomplete");
            }
            return stored;
        } catch (IOException failure) {
            LOG.warn("Ignoring a stored configuration: {}", failure.getMessage());
            return Optional.empty();
        }
    }

    private static String source(CheckedConfig<?> config) {
        for (String key : SOURCE_KEYS) {
            String source = config.given().get(key);
            if (source != null) {
                return source;
            }
        }
        return "";
    }
}
