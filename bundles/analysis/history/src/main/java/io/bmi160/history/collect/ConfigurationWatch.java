package io.bmi160.history.collect;

import io.bmi160.api.Bmi160;
import io.bmi160.api.ConfiguredPart;
import io.bmi160.history.entry.Configurations;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;

/** Hands the keys of one sensor's parts, and of those that serve all sensors, to the collector when they change. Not thread-safe. */
public final class ConfigurationWatch {
    /** Parts come one by one at a start, and go for a moment in an upgrade. */
    private static final long SETTLING_NANOS = TimeUnit.SECONDS.toNanos(10);

    private final String sensor;
    private final Collector collector;
    private Map<String, Map<String, String>> known = Collections.emptyMap();
    private long changedNanos;
    private boolean isSettled = true;

    /** Starts without parts. */
    public ConfigurationWatch(String sensor, Collector collector) {
        this.sensor = sensor;
        this.collector = collector;
    }

    /** {@code driverError} comes from the status, which also knows of rates that the bus cannot carry. */
    public void compare(List<ConfiguredPart> parts, Optional<String> driverError, long nowNanos) {
        Map<String, List<Map<String, String>>> byName = new TreeMap<>();
        for (ConfiguredPart part : parts) {
            Map<String, String> keys = new TreeMap<>(part.settings());
            boolean servesAll = !keys.isEmpty() && !keys.containsKey(Bmi160.SENSOR);
            if (servesAll || part.sensor().equals(sensor)) {
                Optional<String> error = part.part().equals("driver") && driverError.isPresent()
                        ? driverError
                        : part.configurationError();
                error.ifPresent(reason -> keys.put(Configurations.REFUSAL, reason));
                byName.computeIfAbsent(part.part(), first -> new ArrayList<>()).add(keys);
            }
        }
        Map<String, Map<String, String>> now = new TreeMap<>();
        byName.forEach((name, alike) -> {
            // Two publishers or two pages must be told apart in the same way after a restart.
            alike.sort(Comparator.comparing(keys -> keys.get("name") + ":" + keys.get("port")));
            for (int i = 0; i < alike.size(); i++) {
                now.put(i == 0 ? name : name + "#" + (i + 1), alike.get(i));
            }
        });
        if (!now.equals(known)) {
            known = now;
            changedNanos = nowNanos;
            isSettled = false;
            collector.addConfigurations(now, false);
        } else if (!isSettled && nowNanos - changedNanos >= SETTLING_NANOS) {
            isSettled = true;
            collector.addConfigurations(now, true);
        }
    }
}
