package io.bmi160.attitude.filter;

import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;

/** A motion in closed form, and what ideal sensors feel of it. */
public record Path(DoubleFunction<Quat> orientation, DoubleFunction<Vec> position) {
    public static final double GRAVITY = 9.80665;
    private static final double H = 2e-4;

    public static Vec vec(double x, double y, double z) {
        return new Vec().set(x, y, z);
    }

    /** Yaw about z, then pitch about the new y, then roll about the new x; in radians. */
    public static Quat euler(double yaw, double pitch, double roll) {
        Quat q = new Quat().set(Math.cos(yaw / 2), 0, 0, Math.sin(yaw / 2));
        q.setProduct(q, new Quat().set(Math.cos(pitch / 2), 0, Math.sin(pitch / 2), 0));
        return q.setProduct(q, new Quat().set(Math.cos(roll / 2), Math.sin(roll / 2), 0, 0));
    }

    public static Path turning(DoubleFunction<Quat> orientation) {
        return new Path(orientation, t -> new Vec());
    }

    /** Rises smoothly from 0 to 1 between two times. */
    public static double ramp(double t, double from, double to) {
        double x = Math.max(0, Math.min(1, (t - from) / (to - from)));
        return x * x * x * (10 - 15 * x + 6 * x * x);
    }

    /** Rest until {@code start}, and then random sines in each angle and coordinate, at the end of an arm of 25 cm. */
    public static Path handheld(long seed, double start, double radians, double turnHz, double metres, double moveHz) {
        Random random = new Random(seed);
        DoubleUnaryOperator[] wave = new DoubleUnaryOperator[6];
        for (int i = 0; i < 6; i++) {
            DoubleUnaryOperator fast = sines(random, i < 3 ? radians : metres, i < 3 ? turnHz : moveHz);
            DoubleUnaryOperator slow = sines(random, i < 3 ? radians / 2 : 0.15, 0.04);
            wave[i] = t -> ramp(t, start, start + 3) * (fast.applyAsDouble(t) + slow.applyAsDouble(t));
        }
        DoubleFunction<Quat> turn =
                t -> euler(1 + wave[0].applyAsDouble(t), wave[1].applyAsDouble(t), wave[2].applyAsDouble(t));
        return new Path(
                turn,
                t -> turn.apply(t)
                        .rotate(vec(0.2, 0.1, 0.1))
                        .add(vec(wave[3].applyAsDouble(t), wave[4].applyAsDouble(t), wave[5].applyAsDouble(t)), 1));
    }

    private static DoubleUnaryOperator sines(Random random, double size, double hz) {
        double[] draws = random.doubles(6).toArray();
        return t -> {
            double sum = 0;
            for (int i = 0; i < 6; i += 2) {
                sum += Math.sin(2 * Math.PI * (hz * (0.4 + 1.2 * draws[i]) * t + draws[i + 1]));
            }
            return sum * size / 2;
        };
    }

    /** The mean rate between two times. */
    public Vec rate(double from, double to) {
        Quat turn = orientation.apply(from).invert();
        turn.setProduct(turn, orientation.apply(to));
        Vec axis = vec(turn.x, turn.y, turn.z);
        return axis.length() == 0 ? axis : axis.scale(2 * Math.asin(axis.length()) / axis.length() / (to - from));
    }

    public Vec accel(double t) {
        Vec world = position.apply(t + H).add(position.apply(t), -2).add(position.apply(t - H), 1);
        return felt(t, world.scale(1 / (H * H)).add(vec(0, 0, GRAVITY), 1));
    }

    /** Turns a vector in east, north and up to the sensor's axes. */
    public Vec felt(double t, Vec world) {
        return orientation.apply(t).invert().rotate(world);
    }
}
