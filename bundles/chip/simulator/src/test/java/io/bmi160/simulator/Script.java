package io.bmi160.simulator;

import static io.bmi160.simulator.Host.G;

import java.util.Map;
import java.util.TreeMap;

/** An acceleration that jumps from one value to the next. Times are in ms since the chip was built, values in g. */
final class Script implements Motion {
    /** Keeps each jump clear of the sample on its own millisecond, which already sees it. */
    private static final double EARLY_MILLIS = 0.01;

    private final TreeMap<Double, double[]> values = new TreeMap<>();

    Script(double x, double y, double z) {
        values.put(Double.NEGATIVE_INFINITY, new double[] {x, y, z});
    }

    static Script faceUp() {
        return new Script(0, 0, 1);
    }

    Script at(double millis, double x, double y, double z) {
        values.put(millis - EARLY_MILLIS, new double[] {x, y, z});
        return this;
    }

    /** Takes a value for a while, and then the one before again. */
    Script during(double millis, double lengthMillis, double x, double y, double z) {
        double[] before = values.floorEntry(millis).getValue();
        return at(millis, x, y, z).at(millis + lengthMillis, before[0], before[1], before[2]);
    }

    @Override
    public void acceleration(double seconds, double[] mps2) {
        Map.Entry<Double, double[]> value = values.floorEntry(seconds * 1000);
        for (int axis = 0; axis < 3; axis++) {
            mps2[axis] = value.getValue()[axis] * G;
        }
    }
}
