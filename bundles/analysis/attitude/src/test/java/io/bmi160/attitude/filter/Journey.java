package io.bmi160.attitude.filter;

import static io.bmi160.attitude.filter.Path.euler;
import static io.bmi160.attitude.filter.Path.vec;
import static java.lang.Math.toRadians;

import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;

/** A random boat or vehicle that is already under way when the filter starts, with noisy sensors at 50 Hz and a clean field at 25 Hz. */
final class Journey {
    private static final double PERIOD_SECONDS = 0.02;

    final OrientationFilter filter = new OrientationFilter();
    final double accelStartSeconds;
    final double accelMps2;
    /** In east, north and up. */
    DoubleFunction<Vec> accel;

    boolean hasField = true;

    private final Random random;
    private final Path path;
    private final Vec gyroBias;
    private int sample;

    Journey(long seed) {
        random = new Random(new SplittableRandom(seed).nextLong());
        double startRad = between(-Math.PI, Math.PI);
        double turnRadps = random.nextInt(4) == 0 ? 0 : toRadians(0.2 * Math.pow(40, random.nextDouble()));
        double sense = random.nextBoolean() ? 1 : -1;
        double turnEndSeconds = random.nextBoolean() ? between(5, 60) : Double.MAX_VALUE;
        DoubleUnaryOperator swing = swing(40, 30, 200);
        DoubleUnaryOperator pitch = swing(5, 4, 120);
        DoubleUnaryOperator roll = swing(15, 4, 120);
        DoubleUnaryOperator yaw =
                t -> startRad + sense * turnRadps * Math.min(t, turnEndSeconds) + swing.applyAsDouble(t);
        Quat mount = random.nextBoolean() ? new Quat() : euler(0, between(-1.5, 1.5), between(-3, 3));
        path = Path.turning(t -> {
            Quat hull = euler(yaw.applyAsDouble(t), pitch.applyAsDouble(t), roll.applyAsDouble(t));
            return hull.setProduct(hull, mount);
        });
        gyroBias = vec(between(-3, 3), between(-3, 3), between(-3, 3)).scale(toRadians(1));

        accelStartSeconds = random.nextBoolean() ? between(-5, 15) : between(15, 70);
        accelMps2 = random.nextInt(3) == 0 ? 3 : between(0, 3);
        double lastsSeconds = random.nextBoolean() ? 10 : between(2, 10);
        double rampSeconds = between(0.05, lastsSeconds / 3);
        double bearingRad = between(-Math.PI, Math.PI);
        accel = t -> {
            double since = t - accelStartSeconds;
            double share = Math.max(0, Math.min(1, Math.min(since, lastsSeconds - since) / rampSeconds));
            double towards = yaw.applyAsDouble(t) + bearingRad;
            return vec(Math.cos(towards), Math.sin(towards), 0).scale(accelMps2 * share);
        };
    }

    double seconds() {
        return sample * PERIOD_SECONDS;
    }

    /** Goes on for a tenth of a second, and returns the error then. */
    Score advance() {
        for (int i = 0; i < 5; i++) {
            sample++;
            double t = seconds();
            Vec rate = path.rate(t - PERIOD_SECONDS, t).add(gyroBias, 1);
            filter.addRate(nanos(), PERIOD_SECONDS, noisy(rate, 0.001));
            double middle = t - PERIOD_SECONDS / 2;
            Vec force = accel.apply(middle).add(vec(0, 0, Path.GRAVITY), 1);
            filter.addAccel(nanos(), PERIOD_SECONDS, noisy(path.felt(middle, force), 0.015));
            if (hasField && sample % 2 == 0) {
                filter.addField(nanos(), noisy(path.felt(t, vec(0, 20, -44)), 0.6));
            }
        }
        return new Score()
                .add(filter.at(nanos(), new Quat()), path.orientation().apply(seconds()));
    }

    boolean isMarked() {
        return filter.isSettling() || filter.isFieldDisturbed() || (hasField && !filter.hasNorth());
    }

    private long nanos() {
        return Math.round(seconds() * 1e9);
    }

    /** Half of them are none. */
    private DoubleUnaryOperator swing(double mostDeg, double shortestSeconds, double longestSeconds) {
        double radians = random.nextBoolean() ? 0 : toRadians(between(0, mostDeg));
        double periodSeconds = shortestSeconds * Math.pow(longestSeconds / shortestSeconds, random.nextDouble());
        double phase = random.nextDouble();
        return t -> radians * Math.sin(2 * Math.PI * (t / periodSeconds + phase));
    }

    private double between(double least, double most) {
        return least + (most - least) * random.nextDouble();
    }

    private Vec noisy(Vec truth, double deviation) {
        return truth.add(vec(random.nextGaussian(), random.nextGaussian(), random.nextGaussian()), deviation);
    }
}
