package io.bmi160.itests.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.api.event.SensorEvent;
import io.bmi160.events.EventsFeature;
import io.bmi160.events.engine.EventsSettings;
import io.bmi160.mag.bmm150.Bmm150;
import io.bmi160.mag.bridge.MagPart;
import io.bmi160.mag.settings.MagSettings;
import io.bmi160.simulator.Engine;
import io.bmi160.simulator.Motion;
import io.bmi160.steps.internal.StepFeature;
import io.bmi160.support.config.CheckedConfig;
import io.bmi160.support.state.StateDirectory;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Events, steps and the magnetometer on a rig, with what must hold for them whatever else happens. */
final class AllFeatures implements AutoCloseable {
    static final double MAG_RATE_HZ = 25;
    private static final long LONGEST_LOOK_NANOS = 100_000_000;
    /** Two steps a second, and a knock along x every 0.7 s. */
    private static final Motion WALK_AND_KNOCKS = new Motion() {
        private final Motion walk = Motion.walk(2);

        @Override
        public void acceleration(double seconds, double[] mps2) {
            walk.acceleration(seconds, mps2);
            mps2[0] += seconds % 0.7 < 0.002 ? 1.5 * GRAVITY_MPS2 : 0;
        }
    };

    final List<SensorEvent> taps = new ArrayList<>();
    private final List<long[]> lineFaults = new ArrayList<>();
    private final Rig rig;
    private final StepFeature steps;

    AllFeatures(Rig rig, Path parentFolder) {
        this.rig = rig;
        StateDirectory state;
        try {
            state = new StateDirectory(Files.createTempDirectory(parentFolder, "state"));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        steps = StepFeature.open("imu0", state);
        MagPart mag =
                new MagPart(new CheckedConfig<>(Map.of("rate.hz", MAG_RATE_HZ), MagSettings::new).settings(), state);
        mag.addModel(new Bmm150());
        Map<String, Object> engines = Map.of("single.tap.enabled", true, "low.g.enabled", true, "flat.enabled", true);
        rig.chip.setMotion(WALK_AND_KNOCKS);
        rig.sensor
                .with(new EventsFeature(new CheckedConfig<>(engines, EventsSettings::new).settings()))
                .with(steps)
                .with(mag.feature().orElseThrow())
                .listenForEvents(event -> {
                    if (event.type().equals("single.tap")) {
                        taps.add(event);
                    }
                });
    }

    /** Returns whether the engines and the counter are on, and the field has been measured since a time. */
    boolean runSince(long nanos) {
        boolean magIsTooMuch = rig.sensor.status().warnings().stream()
                .anyMatch(warning -> warning.startsWith("mag") && warning.contains("kB/s"));
        return rig.chip.peek(0x50) == 0xA0
                && (rig.chip.peek(0x51) & 0x08) != 0
                && rig.chip.peek(0x7B) == 0x0B
                && (magIsTooMuch || rig.ledger.mag.lastValidNanos > nanos);
    }

    /** A line that floats, or is mended while its pin is active, gives an edge that is not the flag's. */
    void distrustEdges(long fromNanos, long toNanos) {
        lineFaults.add(new long[] {fromNanos, toNanos + LONGEST_LOOK_NANOS});
    }

    long steps() {
        return steps.total().steps();
    }

    /** Checks that nothing was made up or counted twice, and that from now on nothing is missed. */
    void assertSound() {
        rig.runMillis(1500);
        assertThat(steps()).as("steps").isLessThanOrEqualTo(rig.chip.stepsCounted());
        List<Long> truth = new ArrayList<>(rig.chip.firedNanos(Engine.SINGLE_TAP));
        for (SensorEvent tap : taps) {
            boolean lineWasBad =
                    lineFaults.stream().anyMatch(span -> tap.timeNanos() >= span[0] && tap.timeNanos() <= span[1]);
            long allowedNanos = tap.uncertaintyNanos() + (lineWasBad ? LONGEST_LOOK_NANOS : 0);
            Long match = truth.stream()
                    .filter(nanos -> Math.abs(nanos - tap.timeNanos()) <= allowedNanos)
                    .findFirst()
                    .orElseThrow(() -> new AssertionError("The chip had no tap at " + tap.timeNanos() + " ± "
                            + tap.uncertaintyNanos() + " but at " + rig.chip.firedNanos(Engine.SINGLE_TAP)));
            truth.remove(match);
        }
        int tapsBefore = taps.size();
        long stepsBefore = steps();
        rig.runMillis(7000);
        assertThat(taps.size() - tapsBefore).as("taps in 7 s").isBetween(9, 11);
        assertThat(steps() - stepsBefore).as("steps in 7 s").isGreaterThanOrEqualTo(12);
    }

    @Override
    public void close() {
        steps.close();
    }
}
