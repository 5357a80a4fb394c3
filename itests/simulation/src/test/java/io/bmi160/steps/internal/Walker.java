package io.bmi160.steps.internal;

import io.bmi160.api.event.SensorEvent;
import io.bmi160.simulator.Motion;
import io.bmi160.simulator.SimulatedChip;
import io.bmi160.support.config.CheckedConfig;
import io.bmi160.support.config.ConfigValues;
import io.bmi160.support.state.StateDirectory;
import io.bmi160.testkit.SimulatedSensor;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The real driver and step counter on a simulated chip that is carried about. */
final class Walker implements AutoCloseable {
    final SimulatedChip chip;
    final SimulatedSensor imu;
    final List<SensorEvent> events = new ArrayList<>();
    StepFeature counter;

    private final StateDirectory state;

    /** The gyroscope is off, since simulating it takes most of the time. */
    Walker(Path stateDirectory, SimulatedChip.Builder specimen) {
        state = new StateDirectory(stateDirectory);
        chip = specimen.build();
        counter = open();
        imu = new SimulatedSensor(chip).set("gyro.rate.hz", 0).with(counter).listenForEvents(events::add);
    }

    Walker(Path stateDirectory) {
        this(stateDirectory, SimulatedChip.builder());
    }

    void setMode(String mode) {
        counter.configure(new CheckedConfig<>(Map.of("mode", mode), StepsSettings::new).settings());
    }

    /** Begins a walk of two steps a second, a second from now. */
    Walker startWalk(int steps) {
        chip.setMotion(Motion.walk(2, chip.clock().nanoTime() / 1e9 + 1, steps));
        return run(1);
    }

    /** Walks, and rests until every step has been read. */
    Walker walk(int steps) {
        return startWalk(steps).run(steps / 2.0 + 3);
    }

    Walker run(double seconds) {
        imu.run(Duration.ofMillis(Math.round(seconds * 1000)));
        return this;
    }

    /** Stops the bundle, and starts another release of it after a while. */
    void updateBundle(double awaySeconds) {
        imu.without(counter);
        run(awaySeconds);
        counter.close();
        counter = open();
        imu.with(counter);
    }

    long steps() {
        return counter.total().steps();
    }

    @Override
    public void close() {
        try {
            imu.close();
        } finally {
            counter.close();
        }
    }

    private StepFeature open() {
        return new StepFeature(new StepsSettings(new ConfigValues(Map.of())), Optional::empty, state);
    }
}
