package io.bmi160.alarms.watch;

import io.bmi160.alarms.list.AlarmList;
import io.bmi160.alarms.list.Rise;
import io.bmi160.api.Bmi160;
import io.bmi160.api.ConfiguredPart;
import io.bmi160.api.alarm.Alarm;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;

/** Raises the alarm of one sensor's refused configurations. Each refusal is a cause of its own. Not thread-safe. */
final class ConfigurationWatch {
    /** A change that is tried and undone, or a file that is read while it is written, is no alarm. */
    private static final long LASTING_NANOS = TimeUnit.SECONDS.toNanos(2);

    private final String sensor;
    private final Gateway gateway;
    private final AlarmList list;
    private final Absence absence;
    private Set<String> lastCauses = Collections.emptySet();
    private long changedNanos;

    ConfigurationWatch(String sensor, Gateway gateway, AlarmList list) {
        this.sensor = sensor;
        this.gateway = gateway;
        this.list = list;
        absence = new Absence(gateway);
        changedNanos = gateway.nanoTime();
    }

    void check(List<ConfiguredPart> parts, Optional<Bmi160> driver) {
        Map<String, String> refusals = new TreeMap<>();
        BiConsumer<String, String> refusal = (part, error) -> refusals.put(
                part + ":" + Integer.toHexString(error.hashCode()),
                "The configuration of " + part + " is refused. " + error);
        Set<String> present = new HashSet<>();
        for (ConfiguredPart part : parts) {
            present.add(part.part());
            part.configurationError().ifPresent(error -> refusal.accept(part.part(), error));
        }
        // The status also knows of rates that the bus cannot carry.
        driver.flatMap(found -> found.status().configurationError())
                .ifPresent(error -> refusal.accept("driver", error));
        present.forEach(absence::present);

        Set<String> causes = new TreeSet<>(refusals.keySet());
        for (String cause : list.causes(Alarm.CONFIGURATION)) {
            String part = cause.substring(0, Math.max(0, cause.lastIndexOf(':')));
            if (!present.contains(part) && !absence.isRemoved(part, sensor)) {
                causes.add(cause);
            }
        }
        if (!hasLasted(causes)) {
            return;
        }
        if (causes.isEmpty()) {
            list.end(Alarm.CONFIGURATION, gateway.now(), "");
        } else if (!refusals.isEmpty()) {
            String message = String.join(" ", refusals.values());
            list.raise(
                    new Rise(Alarm.CONFIGURATION, Alarm.Level.WARNING, gateway.now(), message, causes),
                    AlarmList.Evidence.NONE);
        }
    }

    private boolean hasLasted(Set<String> causes) {
        long nowNanos = gateway.nanoTime();
        if (!causes.equals(lastCauses)) {
            lastCauses = causes;
            changedNanos = nowNanos;
        }
        return nowNanos - changedNanos >= LASTING_NANOS;
    }
}
