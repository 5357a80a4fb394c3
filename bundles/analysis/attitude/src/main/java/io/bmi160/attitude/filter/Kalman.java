package io.bmi160.attitude.filter;

import java.util.Arrays;
import java.util.function.Consumer;

/**
 * An error-state Kalman filter with scalar measurements. A step is {@link #propagate}, any {@link #measure}ments whose residuals were
 * taken against {@link #value}, and {@link #commit}.
 */
final class Kalman {
    final double[] value;
    /** What the next measurement gains for a unit of each state. Measuring clears it. */
    final double[] sensitivity;
    /** What each of the first states gains in this step for a unit of each state. Propagating clears it. */
    final double[][] coupling;

    private final int size;
    private final double[] error;
    private final double[][] covariance;
    private final double[][] coupled;
    private final double[] shared;
    private final double[] gain;

    /** Only the first {@code drivenStates} can depend on others. */
    Kalman(int size, int drivenStates) {
        this.size = size;
        value = new double[size];
        sensitivity = new double[size];
        coupling = new double[drivenStates][size];
        error = new double[size];
        covariance = new double[size][size];
        coupled = new double[drivenStates][size];
        shared = new double[size];
        gain = new double[size];
    }

    double variance(int state) {
        return covariance[state][state];
    }

    /** Makes some states zero, with this standard deviation and no tie to any other. */
    void restart(int first, int count, double deviation) {
        for (int state = first; state < first + count; state++) {
            fade(state, 0, deviation);
        }
    }

    /** Keeps a share of a state, and fills the rest up with noise of this standard deviation. */
    void fade(int state, double kept, double deviation) {
        value[state] *= kept;
        for (int other = 0; other < size; other++) {
            covariance[state][other] *= kept;
            covariance[other][state] *= kept;
        }
        covariance[state][state] += (1 - kept * kept) * deviation * deviation;
    }

    void addVariance(int first, int count, double variance) {
        for (int state = first; state < first + count; state++) {
            covariance[state][state] += variance;
        }
    }

    /** Adds to the doubt in three states, along a unit vector. */
    void addVariance(int first, Vec direction, double variance) {
        for (int row = 0; row < 3; row++) {
            for (int column = 0; column < 3; column++) {
                covariance[first + row][first + column] += variance * direction.get(row) * direction.get(column);
            }
        }
    }

    /** Lets states wander, but not beyond a standard deviation: one that nothing measures for years must stay finite. */
    void wander(int first, int count, double variance, double mostDeviation) {
        for (int state = first; state < first + count; state++) {
            if (variance(state) < mostDeviation * mostDeviation) {
                covariance[state][state] += variance;
            }
        }
    }

    /** Turns a driven state and the next one as the x and y of a vector. */
    void turn(int first, double radians) {
        double cos = Math.cos(radians);
        double sin = Math.sin(radians);
        turnPair(value, first, cos, sin);
        for (double[] row : covariance) {
            turnPair(row, first, cos, sin);
        }
        turnRows(covariance[first], covariance[first + 1], cos, sin);
        turnRows(coupling[first], coupling[first + 1], cos, sin);
    }

    /** P = (I + C) P (I + C)ᵀ, which is A = P + C P, and then A + A Cᵀ. */
    void propagate() {
        for (int row = 0; row < coupling.length; row++) {
            Arrays.fill(coupled[row], 0);
            for (int source = 0; source < size; source++) {
                addTo(coupled[row], covariance[source], coupling[row][source]);
            }
        }
        for (int row = 0; row < coupling.length; row++) {
            addTo(covariance[row], coupled[row], 1);
        }
        for (int row = 0; row < coupling.length; row++) {
            for (int column = 0; column <= row; column++) {
                coupled[row][column] = dot(covariance[row], coupling[column]);
            }
        }
        for (int row = 0; row < coupling.length; row++) {
            for (int column = 0; column < size; column++) {
                if (column <= row) {
                    covariance[row][column] += coupled[row][column];
                }
                if (column < row || column >= coupling.length) {
                    covariance[column][row] = covariance[row][column];
                }
            }
            Arrays.fill(coupling[row], 0);
        }
    }

    /** Returns the variance that the states give the next measurement. */
    double expectedVariance() {
        Arrays.fill(shared, 0);
        for (int state = 0; state < size; state++) {
            addTo(shared, covariance[state], sensitivity[state]);
        }
        return dot(shared, sensitivity);
    }

    /** Takes a measurement. */
    void measure(double residual, double noiseVariance) {
        measure(residual, noiseVariance, anyGain -> {});
    }

    /** The same, but {@code restriction} may change the gain, so that some states lend their doubt and are not corrected. */
    void measure(double residual, double noiseVariance, Consumer<double[]> restriction) {
        double variance = expectedVariance() + noiseVariance;
        for (int state = 0; state < size; state++) {
            gain[state] = shared[state] / variance;
        }
        restriction.accept(gain);
        addTo(error, gain, residual - dot(sensitivity, error));
        // Joseph's form, which holds for any gain.
        for (int row = 0; row < size; row++) {
            double forgone = shared[row] - gain[row] * variance;
            for (int column = 0; column <= row; column++) {
                covariance[row][column] -= gain[row] * shared[column] + forgone * gain[column];
                covariance[column][row] = covariance[row][column];
            }
        }
        skip();
    }

    /** Drops the measurement that was being set up. */
    void skip() {
        Arrays.fill(sensitivity, 0);
    }

    /** Adds what the measurements have found to the values. */
    void commit() {
        addTo(value, error, 1);
        Arrays.fill(error, 0);
    }

    private static void turnPair(double[] values, int first, double cos, double sin) {
        double x = values[first];
        values[first] = cos * x - sin * values[first + 1];
        values[first + 1] = sin * x + cos * values[first + 1];
    }

    private void turnRows(double[] xs, double[] ys, double cos, double sin) {
        for (int i = 0; i < size; i++) {
            double x = xs[i];
            xs[i] = cos * x - sin * ys[i];
            ys[i] = sin * x + cos * ys[i];
        }
    }

    private void addTo(double[] sum, double[] term, double factor) {
        if (factor != 0) {
            for (int i = 0; i < size; i++) {
                sum[i] += factor * term[i];
            }
        }
    }

    private double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < size; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }
}
