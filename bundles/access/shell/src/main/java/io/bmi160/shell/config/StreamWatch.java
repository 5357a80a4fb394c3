package io.bmi160.shell.config;

import io.bmi160.api.SensorState;
import io.bmi160.api.SensorStatus;
import io.bmi160.api.StreamType;
import io.bmi160.kit.result.KnownSensors;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Watches whether sensors stream after a change. A sensor offers no call-back for that, so this polls. */
final class StreamWatch {
    private static final long POLL_MILLIS = 20;
    private static final Duration START_PATIENCE = Duration.ofSeconds(5);

    private final Supplier<Map<String, SensorStatus>> sensors;
    private final Map<String, SensorStatus> before;

    /** Notes how the sensors are, once they have started. */
    StreamWatch(Supplier<Map<String, SensorStatus>> sensors) throws InterruptedException {
        this.sensors = sensors;
        long deadline = System.nanoTime() + START_PATIENCE.toNanos();
        while (sensors.get().values().stream().anyMatch(status -> status.state() == SensorState.STARTING)
                && System.nanoTime() - deadline < 0) {
            Thread.sleep(POLL_MILLIS);
        }
        before = sensors.get();
    }

    Set<String> ranBefore() {
        Set<String> names = new TreeSet<>(before.keySet());
        names.removeIf(name -> !isRunning(before.get(name)));
        return names;
    }

    /** Returns whether a stream is to be faster than it was, which may be too much for a bus of unknown speed. */
    boolean isFaster(String sensor) {
        SensorStatus old = before.get(sensor);
        SensorStatus now = sensors.get().get(sensor);
        return old != null
                && now != null
                && Stream.of(StreamType.values())
                        .anyMatch(type -> now.stream(type).nominalRateHz()
                                > old.stream(type).nominalRateHz());
    }

    /**
     * Waits until each sensor has run without a fault for a while, and then still delivers.
     *
     * @return what is wrong with one that has not, when the patience is used up
     */
    Optional<String> await(Set<String> names, Duration faultless, Duration patience) throws InterruptedException {
        long deadline = System.nanoTime() + faultless.plus(patience).toNanos();
        List<Watched> pending = names.stream().map(Watched::new).collect(Collectors.toList());
        while (true) {
            Map<String, SensorStatus> now = sensors.get();
            pending.removeIf(watched -> watched.streams(now.get(watched.name), faultless));
            Optional<Watched> failed = pending.stream()
                    .filter(watched -> watched.isTurnedOff || System.nanoTime() - deadline >= 0)
                    .findFirst();
            if (pending.isEmpty() || failed.isPresent()) {
                return failed.map(watched -> watched.problem(now.get(watched.name)));
            }
            Thread.sleep(POLL_MILLIS);
        }
    }

    private static boolean isRunning(@Nullable SensorStatus status) {
        return status != null && status.state() == SensorState.RUNNING;
    }

    private static boolean isAllOff(SensorStatus status) {
        return Stream.of(StreamType.values())
                .noneMatch(type -> status.stream(type).isOn());
    }

    private final class Watched {
        final String name;
        boolean isTurnedOff;
        private long faults = -1;
        private long sinceNanos;
        private long samples;

        Watched(String name) {
            this.name = name;
        }

        boolean streams(@Nullable SensorStatus status, Duration faultless) {
            if (status == null || !isRunning(status)) {
                faults = -1;
                return false;
            }
            if (status.faults() != faults) {
                faults = status.faults();
                sinceNanos = System.nanoTime();
                samples = status.samples();
            }
            if (System.nanoTime() - sinceNanos < faultless.toNanos()) {
                samples = status.samples();
                return false;
            }
            if (!isAllOff(status)) {
                return status.samples() != samples;
            }
            // A sensor that only counts steps or reports events had no stream to lose.
            SensorStatus old = before.get(name);
            isTurnedOff = old == null || !isAllOff(old) || !isRunning(old);
            return !isTurnedOff;
        }

        String problem(@Nullable SensorStatus status) {
            if (status == null) {
                return "There is no sensor " + name + ".";
            }
            if (!isRunning(status)) {
                return KnownSensors.notRunning(status);
            }
            return isTurnedOff
                    ? "All streams of " + name + " are off."
                    : (name + " delivers no samples, or fails again and again. "
                                    + status.lastFault().orElse(""))
                            .trim();
        }
    }
}
