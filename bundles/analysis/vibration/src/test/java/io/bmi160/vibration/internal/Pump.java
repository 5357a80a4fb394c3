package io.bmi160.vibration.internal;

import io.bmi160.api.command.CommandException;
import io.bmi160.simulator.Motion;
import io.bmi160.vibration.Condition;
import io.bmi160.vibration.internal.condition.Status;
import io.bmi160.vibration.internal.learning.BaselineLearner;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;

/** A monitor with the settings of {@code config/pump}, fed directly with a machine, gravity and the chip's noise. */
final class Pump implements AutoCloseable {
    private static final double NOISE_MPS2 = 0.05;

    final Rig rig;
    Machine machine = Machine.tone(49.6, 1);

    private final String[] lines;
    private final Random noise = new Random(1);
    private long row;
    private double machineSeconds;

    Pump(Path folder, String... more) {
        lines = Stream.concat(Stream.of("window.s=1", "hold.s=3"), Stream.of(more))
                .toArray(String[]::new);
        rig = new Rig(folder, lines);
        rig.imu.set("accel.rate.hz", DirectFeed.RATE_HZ);
        rig.shake(0, 1);
        rig.open(lines);
    }

    /** Stores what a tick would, and starts again from the files. */
    Status restart() {
        rig.monitor.tick();
        machineSeconds = 0;
        rig.open(lines);
        return rig.monitor.status();
    }

    void learn(Machine healthy) throws CommandException, IOException {
        learn(healthy, false);
    }

    void learn(Machine next, boolean isConfirmed) throws CommandException, IOException {
        BaselineLearner learner = new BaselineLearner();
        for (int i = 0; i < 4; i++) {
            run(next, 1);
            Status status = rig.monitor.status();
            learner.add(status, status.newest.orElseThrow());
        }
        rig.monitor.accept(learner, isConfirmed);
    }

    List<Condition> run(Machine next, int seconds) {
        machine = next;
        return runAt(seconds, t -> 1);
    }

    /** The acceleration goes with the square of the speed, which is a share of the full one. */
    List<Condition> runAt(int seconds, DoubleUnaryOperator speed) {
        return run(seconds, speed, t -> Math.pow(speed.applyAsDouble(t), 2));
    }

    /** Returns the standing verdict after each second. */
    List<Condition> run(int seconds, DoubleUnaryOperator speed, DoubleUnaryOperator amplitude) {
        List<Condition> verdicts = new ArrayList<>();
        for (int second = 0; second < seconds; second++) {
            List<double[]> rows = new ArrayList<>();
            for (int i = 0; i < DirectFeed.RATE_HZ; i++) {
                double t = second + i / DirectFeed.RATE_HZ;
                double gain = amplitude.applyAsDouble(t);
                double[] mps2 = {0, 0, Motion.GRAVITY_MPS2};
                for (int axis = 0; axis < 3; axis++) {
                    mps2[axis] += gain * machine.mps2(axis, machineSeconds) + NOISE_MPS2 * noise.nextGaussian();
                }
                rows.add(mps2);
                machineSeconds += speed.applyAsDouble(t) / DirectFeed.RATE_HZ;
            }
            rig.monitor.onSamples(new DirectFeed(rows, row).batch());
            row += rows.size();
            verdicts.add(rig.monitor.status().standing());
        }
        return verdicts;
    }

    /** Leaves a second of samples out. */
    void skip() {
        row += (long) DirectFeed.RATE_HZ;
    }

    @Override
    public void close() {
        rig.close();
    }
}
