package io.bmi160.itests.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.api.SensorState;
import io.bmi160.simulator.SimulatedChip;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;

/** A sensor that is hit by one fault after another, and must be back in time after each. */
final class Trial implements AutoCloseable {
    final Rig rig;
    /** The longest recovery so far, not counting the latency and two sample periods. */
    long slowestNanos;

    /** Null if the trial is of the driver alone. */
    AllFeatures features;

    /** How far a timestamp may be off. */
    int worstMicrosAllowed;

    private long struckNanos;
    private boolean struck;
    private boolean wantsSamples;

    Trial(SimulatedChip.Builder chip) {
        this(chip, Adapter.SOUND);
    }

    Trial(SimulatedChip.Builder chip, Adapter adapter) {
        rig = new Rig(chip, adapter);
        rig.ledger.streams().forEach(stream -> stream.exactGapsAreChecked = false);
    }

    Trial withAllFeatures(Path stateFolder) {
        features = new AllFeatures(rig, stateFolder);
        return this;
    }

    /** Lets some transfers pass, applies a fault for a while, and waits for the configured samples. */
    void suffer(Fault fault, int transfersFirst, int size, Duration length) {
        watchForPauses(false);
        long beganNanos = rig.nowNanos();
        struck = false;
        rig.beforeTransfer(transfersFirst, () -> {
            fault.begin(rig.chip.faults(), size);
            struck = true;
            struckNanos = rig.nowNanos();
        });
        assertThat(rig.sensor.runUntil(() -> struck, Duration.ofMinutes(1))).isTrue();
        long endedNanos = struckNanos + (fault.holdsTheHost() ? size * 1_000_000L : 0);
        if (fault.lasts()) {
            rig.sensor.run(length);
            fault.end(rig.chip.faults());
            endedNanos = rig.nowNanos();
        }
        awaitRecovery(endedNanos);
        watchForPauses(true);
        if (features != null && fault.name().startsWith("LINE_")) {
            features.distrustEdges(beganNanos, rig.nowNanos());
        }
    }

    void awaitRecovery(long endedNanos) {
        double slowestHz = Math.min(rateOr("accel", Double.MAX_VALUE), rateOr("gyro", Double.MAX_VALUE));
        wantsSamples = slowestHz != Double.MAX_VALUE;
        long allowanceNanos = (long) (setting("latency.ms") * 1e6 + 2e9 / slowestHz);
        allowanceNanos += Math.max(settlingNanos("accel"), settlingNanos("gyro"));
        if (features != null) { // The engines wait for the accelerometer's filter to settle, for up to 20 periods.
            allowanceNanos += (long) (2e9 / AllFeatures.MAG_RATE_HZ + 20e9 / rateOr("accel", 100));
        }
        rig.sensor.runUntil(() -> flowsSince(endedNanos), Duration.ofSeconds(30));

        assertThat(flowsSince(endedNanos))
                .as("%s %s", rig.sensor.status(), rig.sensor.status().warnings())
                .isTrue();
        slowestNanos = Math.max(slowestNanos, rig.nowNanos() - endedNanos - allowanceNanos);
        assertThat(Duration.ofNanos(slowestNanos)).as("recovery").isLessThanOrEqualTo(Duration.ofSeconds(1));
    }

    @Override
    public void close() {
        rig.close();
        if (features != null) {
            features.close();
        }
    }

    /** A stream that is turned off may pause, until it has been seen to flow again. */
    private void watchForPauses(boolean flowing) {
        for (var entry :
                Map.of("accel", rig.ledger.accel, "gyro", rig.ledger.gyro).entrySet()) {
            StreamLedger stream = entry.getValue();
            stream.pausesNeedGaps = rateOr(entry.getKey(), 0) > 0 && (flowing || stream.pausesNeedGaps);
        }
    }

    private boolean flowsSince(long nanos) {
        // Tested first because a status is costly, and this runs after every step.
        boolean hasNews = rig.ledger.accel.lastTimeNanos > nanos || rig.ledger.gyro.lastTimeNanos > nanos;
        return (hasNews || !wantsSamples)
                && rig.sensor.status().state() == SensorState.RUNNING
                && flowsSince(nanos, rig.ledger.accel, rateOr("accel", 0), setting("accel.range.g") * 9.80665)
                && flowsSince(nanos, rig.ledger.gyro, rateOr("gyro", 0), Math.toRadians(setting("gyro.range.dps")))
                && (features == null || features.runSince(nanos));
    }

    private static boolean flowsSince(long nanos, StreamLedger stream, double rateHz, double range) {
        return rateHz == 0
                || (stream.lastTimeNanos > nanos
                        && stream.lastRateHz == rateHz
                        && Math.abs(stream.lastRange - range) < 1e-9);
    }

    /** Four periods and 2.5 ms for each step of oversampling, on a clock that may be an eighth slow. */
    private long settlingNanos(String stream) {
        String filter = rig.sensor.status().settings().get(stream + ".filter");
        int oversampling = filter.equals("osr4") ? 4 : filter.equals("osr2") ? 2 : 1;
        return (long) (1.125 * oversampling * (4e9 / rateOr(stream, Double.MAX_VALUE) + 2.5e6));
    }

    private double rateOr(String stream, double ifOff) {
        double rateHz = setting(stream + ".rate.hz");
        return rateHz == 0 ? ifOff : rateHz;
    }

    private double setting(String key) {
        return Double.parseDouble(rig.sensor.status().settings().get(key));
    }
}
