package io.bmi160.alarms.watch;

import io.bmi160.alarms.evidence.EvidenceStore;
import io.bmi160.alarms.list.AlarmList;
import io.bmi160.alarms.list.Rise;
import io.bmi160.api.Bmi160;
import io.bmi160.api.SensorState;
import io.bmi160.api.SensorStatus;
import io.bmi160.api.StreamStatus;
import io.bmi160.api.StreamType;
import io.bmi160.api.alarm.Alarm;
import io.bmi160.api.event.EventPublisher;
import io.bmi160.kit.result.KnownSensors;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Raises the alarm of a sensor that is down. It counts on the sensor's clock, which may be virtual. Not thread-safe. */
final class OutageWatch {
    /** A sensor that is back for less than this was not back. */
    private static final long BACK_NANOS = TimeUnit.SECONDS.toNanos(2);

    /** The least wait for a bus or a device that may come late at a start. */
    private static final long START_NANOS = TimeUnit.SECONDS.toNanos(10);

    private final Gateway gateway;
    private final AlarmList list;
    private final EvidenceStore evidence;

    private SensorState lastState = SensorState.STOPPED;
    private long lastNanos;
    private @Nullable String whyDown;
    private long patienceNanos;
    private boolean hasRun;
    private long upNanos;

    /** Each kind of outage has its own patience, so this adds up their shares. The alarm rises at 1. */
    private double usedPatience;

    OutageWatch(Gateway gateway, AlarmList list, EvidenceStore evidence) {
        this.gateway = gateway;
        this.list = list;
        this.evidence = evidence;
    }

    void check(Bmi160 sensor, long downNanos) {
        Optional<String> why = KnownSensors.whyDown(sensor.sensor(), Optional.of(sensor));
        SensorStatus status = sensor.status();
        Optional<EventPublisher> clock = gateway.publisher(sensor.sensor());
        if (status.state() == SensorState.STOPPED || !clock.isPresent()) {
            lastState = SensorState.STOPPED;
            return;
        }
        long nowNanos = clock.get().nanoTime();
        // The clock comes and goes with the bus.
        boolean isSameClock = lastState != SensorState.STOPPED && hasBus(lastState) == hasBus(status.state());
        count(isSameClock ? Math.max(0, nowNanos - lastNanos) : 0);
        if (lastState == SensorState.STARTING && status.state() != SensorState.STARTING) {
            // One pause after another is no outage.
            usedPatience = 0;
        }
        lastNanos = nowNanos;
        lastState = status.state();
        whyDown = why.orElseGet(() -> whyNoAcceleration(status));
        hasRun |= whyDown == null;
        patienceNanos = Math.max(downNanos, leastPatienceNanos(status));
    }

    /** Accounts for the time since the last check, so an outage that has ended meanwhile counts too. */
    private void count(long elapsedNanos) {
        if (whyDown == null) {
            upNanos += elapsedNanos;
            if (upNanos >= BACK_NANOS) {
                usedPatience = 0;
                list.end(Alarm.SENSOR, gateway.now().minusNanos(BACK_NANOS), "");
            }
            return;
        }
        upNanos = 0;

        usedPatience += (double) elapsedNanos / patienceNanos;
        if (usedPatience >= 1) {
            list.raise(
                    new Rise(Alarm.SENSOR, Alarm.Level.ALARM, gateway.now(), whyDown),
                    isFirst -> evidence.keepRise(Alarm.SENSOR, "", isFirst));
        }
    }

    private long leastPatienceNanos(SensorStatus status) {
        if (status.state() == SensorState.STARTING
                || (!hasBus(status.state()) && gateway.isStarting("*", status.sensor()))) {
            return Absence.STARTING_NANOS;
        }
        return hasRun && hasBus(status.state()) ? 0 : START_NANOS;
    }

    private static boolean hasBus(SensorState state) {
        return state != SensorState.NO_BUS && state != SensorState.UNCONFIGURED;
    }

    /** The driver runs on with one stream failed, and names it in a warning. */
    private static @Nullable String whyNoAcceleration(SensorStatus status) {
        StreamStatus accel = status.stream(StreamType.ACCEL);
        return accel.isOn() && accel.rateHz() == 0 && !status.warnings().isEmpty()
                ? "The accelerometer of " + status.sensor() + " delivers nothing. "
                        + String.join(" ", status.warnings())
                : null;
    }
}
