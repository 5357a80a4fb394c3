package io.bmi160.attitude.filter;

import static io.bmi160.attitude.filter.Path.vec;

import java.util.Random;
import java.util.function.DoubleFunction;

/** Feeds a filter at 200 Hz with what imperfect sensors feel of a path. */
final class Flight {
    private static final double PERIOD = 0.005;

    final OrientationFilter filter = new OrientationFilter();
    Vec gyroBias;
    /** Added to the Earth's field, in east, north and up. */
    DoubleFunction<Vec> disturbance = t -> new Vec();
    /** Added along the sensor's axes. */
    DoubleFunction<Vec> iron = t -> new Vec();

    boolean hasField = true;
    double unknownFieldAge;

    private Path path;
    private final Random random;
    private final Vec[] gyroErrors = new Vec[3];
    private final Vec[] accelErrors = new Vec[3];
    private final Vec[] softIron = new Vec[3];
    private final Vec accelBias;
    private final Vec hardIron;
    private int sample;

    /** With {@code flaws} 1 the errors are those of an uncalibrated part, and with 0 there is only noise and a gyroscope's bias. */
    Flight(Path path, long seed, double flaws) {
        this.path = path;
        random = new Random(seed * 7919 + 13);
        for (int axis = 0; axis < 3; axis++) {
            Vec own = vec(axis == 0 ? 1 : 0, axis == 1 ? 1 : 0, axis == 2 ? 1 : 0);
            gyroErrors[axis] = noise(0.002 * flaws).add(own, 1 + 0.006 * flaws * random.nextGaussian());
            accelErrors[axis] = noise(0.001 * flaws).add(own, 1 + 0.006 * flaws * random.nextGaussian());
            softIron[axis] = noise(0.01 * flaws).add(own, 1);
        }
        gyroBias = noise(Math.toRadians(1.5));
        accelBias = noise(0.2 * flaws);
        hardIron = noise(flaws);
    }

    /** Changes the path with no rate or acceleration to show it. */
    void jumpTo(Path other) {
        path = other;
    }

    /** Goes on until a time, and scores that stretch. */
    Score until(double seconds) {
        Score score = new Score();
        for (; sample * PERIOD < seconds; sample++) {
            double t = sample * PERIOD;
            long nanos = sample * 5_000_000L;
            filter.addRate(nanos, PERIOD, sensed(gyroErrors, path.rate(t - PERIOD, t), gyroBias, 0.0015));
            filter.addAccel(nanos, PERIOD, sensed(accelErrors, path.accel(t - PERIOD / 2), accelBias, 0.02));
            if (hasField && sample % 4 == 0) {
                Vec field = path.felt(t - unknownFieldAge, vec(0, 18, -44).add(disturbance.apply(t), 1));
                filter.addField(nanos, sensed(softIron, field, iron.apply(t).add(hardIron, 1), 0.6));
            }
            if (sample % 8 == 1) {
                score.add(filter.at(nanos, new Quat()), path.orientation().apply(t));
            }
        }
        return score;
    }

    private Vec sensed(Vec[] matrix, Vec truth, Vec bias, double noise) {
        return vec(matrix[0].dot(truth), matrix[1].dot(truth), matrix[2].dot(truth))
                .add(bias, 1)
                .add(noise(noise), 1);
    }

    private Vec noise(double deviation) {
        return vec(random.nextGaussian(), random.nextGaussian(), random.nextGaussian())
                .scale(deviation);
    }
}
