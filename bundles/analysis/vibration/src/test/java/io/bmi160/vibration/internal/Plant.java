package io.bmi160.vibration.internal;

import io.bmi160.api.command.CommandException;
import io.bmi160.simulator.Motion;
import io.bmi160.simulator.Rotor;
import io.bmi160.vibration.Condition;
import io.bmi160.vibration.internal.condition.Status;
import io.bmi160.vibration.internal.learning.BaselineLearner;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** A monitor for 480 to 3600 rpm that is fed directly at 1600 Hz, with a motion and the chip's noise or with a file's rows. */
final class Plant implements AutoCloseable {
    private static final double NOISE_MPS2 = 0.05;

    final Rig rig;
    /** The motion's time, which a test may move on. */
    double seconds;

    private final Random noise = new Random(1);
    private String[] lines = {"window.s=1", "speed.min.rpm=480", "speed.max.rpm=3600", "start.quiet.s=0"};
    private long row;

    Plant(Path folder, String... more) {
        rig = new Rig(folder);
        rig.imu.set("accel.rate.hz", DirectFeed.RATE_HZ);
        rig.pass(1);
        open(more);
    }

    /** The pump of {@code config/pump}, with its unbalance multiplied, at a steady speed. */
    static Rotor pump(double hz, double unbalance) {
        return Rotor.of(49.6, unbalance).withProfile(0, 100 * hz / 49.6);
    }

    /** Starts again from the files with more keys, as after kill -9. */
    void open(String... more) {
        lines = Stream.concat(Stream.of(lines), Stream.of(more)).toArray(String[]::new);
        rig.open(lines);
    }

    void restart(String... more) {
        rig.monitor.close();
        open(more);
    }

    /** Returns the status after each second. */
    List<Status> run(Motion motion, int wholeSeconds) {
        List<Status> all = new ArrayList<>();
        for (int second = 0; second < wholeSeconds; second++) {
            List<double[]> rows = new ArrayList<>();
            for (int i = 0; i < DirectFeed.RATE_HZ; i++) {
                double[] mps2 = new double[3];
                motion.acceleration(seconds + i / DirectFeed.RATE_HZ, mps2);
                Arrays.setAll(mps2, axis -> mps2[axis] + NOISE_MPS2 * noise.nextGaussian());
                rows.add(mps2);
            }
            seconds++;
            all.add(feed(rows));
        }
        return all;
    }

    Status last(Motion motion, int wholeSeconds) {
        return run(motion, wholeSeconds).get(wholeSeconds - 1);
    }

    List<Condition> conditions(Motion motion, int wholeSeconds) {
        return run(motion, wholeSeconds).stream().map(Status::condition).toList();
    }

    Status feed(List<double[]> rows) {
        rig.results.clear();
        rig.monitor.onSamples(new DirectFeed(rows, row).batch());
        row += rows.size();
        return rig.monitor.status();
    }

    /** Leaves a second of samples out. */
    void skip() {
        row += (long) DirectFeed.RATE_HZ;
    }

    /** Does what {@code --baseline} does with these windows, and returns the speeds that it learned. */
    List<Long> learn(List<Status> windows) throws CommandException, IOException {
        BaselineLearner learner = new BaselineLearner();
        for (Status status : windows) {
            learner.add(status, status.newest.orElseThrow());
        }
        return rig.monitor.accept(learner, false).speedsRpm();
    }

    /** Learns the healthy pump at each of some speeds. */
    void learnPump(double... hz) throws CommandException, IOException {
        for (double one : hz) {
            learn(run(pump(one, 1), 8));
        }
    }

    Object reading(String name) {
        return rig.reading(name).value().orElseThrow();
    }

    @Override
    public void close() {
        rig.close();
    }
}
