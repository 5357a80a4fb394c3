package io.bmi160.commissioning.measure;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Samples of some axes, in the order in which they came. */
public final class Series {
    /** The names of the first three axes. */
    public static final String AXES = "xyz";

    private final List<double[]> samples = new ArrayList<>();

    /** Adds a value for each axis. */
    public void add(double... values) {
        samples.add(values);
    }

    /** Returns the number of samples. */
    public int size() {
        return samples.size();
    }

    /** Returns one axis. */
    public Axis axis(int index) {
        return along(sample -> sample[index]);
    }

    /** Returns an axis that is worked out from those of each sample. */
    public Axis along(ToDoubleFunction<double[]> projection) {
        return new Axis(samples.stream().mapToDouble(projection).toArray());
    }

    /** Returns the means of the first three axes. */
    public double[] means() {
        return new double[] {axis(0).mean, axis(1).mean, axis(2).mean};
    }
}
