package io.bmi160.mag.calibration;

import io.bmi160.mag.MagException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;

/** Collects uncalibrated readings while the sensor is turned, and makes a calibration of them or says why not. */
public final class Calibrator {
    /** The coverage at which there is no need to go on. */
    public static final int GOOD_PERCENT = 90;

    /** The limits of a plausible field. The Earth's is 22 to 67 µT, and buildings change it. */
    public static final double WEAKEST_MICROTESLA = 15;

    public static final double STRONGEST_MICROTESLA = 100;

    /** With less, the field on the side that was never visited can be over 1 µT off. */
    private static final int LEAST_PERCENT = 80;

    private static final int GOOD_POINTS = 200;
    private static final int LEAST_POINTS = 60;
    private static final int MOST_POINTS = 5000;
    private static final int POINTS_BETWEEN_FITS = 10;

    /** Few points are kept of each small cube, so that a long rest neither fills the memory nor outweighs the turns. */
    private static final double CUBE_MICROTESLA = 4;

    private static final int POINTS_PER_CUBE = 3;

    private static final double MOST_ELONGATION = 2;
    private static final double MOST_RESIDUAL_MICROTESLA = 2.5;
    private static final double MOST_DISTURBANCE_MICROTESLA = 4;
    private static final int DISTURBANCE_POINTS = 8;
    private static final String KEEP_CLEAR = "Keep a metre away from magnets, motors, cables and steel,"
            + " fix whatever is attached to the device, and try again.";

    private final List<double[]> points = new ArrayList<>();
    private final Map<List<Long>, Integer> pointsByCube = new HashMap<>();
    private int coveragePercent;
    private boolean overflowed;

    /** Takes a reading in µT along the magnetometer's own axes, unless the calibrator is complete. */
    public void add(double[] microtesla) {
        if (isComplete()) {
            return;
        }
        List<Long> cube = Arrays.asList(cube(microtesla[0]), cube(microtesla[1]), cube(microtesla[2]));
        if (pointsByCube.merge(cube, 1, (count, one) -> Math.min(count, POINTS_PER_CUBE) + one) <= POINTS_PER_CUBE) {
            points.add(microtesla.clone());
            if (points.size() % POINTS_BETWEEN_FITS == 0) {
                coveragePercent = Coverage.percent(points);
            }
        }
    }

    /** Notes that an axis overflowed, unless the calibrator is complete. */
    public void addOverflow() {
        overflowed |= !isComplete();
    }

    /** Returns how much of the sphere was covered a few readings ago. */
    public int coveragePercent() {
        return coveragePercent;
    }

    /** Returns whether more readings would not change the verdict. */
    public boolean isComplete() {
        return overflowed
                || points.size() >= MOST_POINTS
                || (coveragePercent >= GOOD_PERCENT && points.size() >= GOOD_POINTS);
    }

    /**
     * Fits the readings.
     *
     * @param fieldMicrotesla the true strength, which no turning can tell; without it the mean gain stays as it is
     * @throws MagException if the result cannot be trusted
     */
    public Calibration calibrate(String model, OptionalDouble fieldMicrotesla) throws MagException {
        if (overflowed) {
            throw refusal("The field was disturbed: it overflowed the magnetometer. %s", KEEP_CLEAR);
        }
        int percent = Coverage.percent(points);
        requireCoverage(percent);
        Ellipsoid fit = Ellipsoid.through(points);
        double[] excesses = points.stream().mapToDouble(fit::excess).toArray();
        double residual =
                Math.sqrt(Arrays.stream(excesses).map(excess -> excess * excess).sum() / excesses.length);
        requirePlausibleShape(fit);
        requireCloseFit(residual, worstDisturbance(excesses));
        requirePlausibleStrength(fit);
        double strength = fieldMicrotesla.orElse(fit.radius);
        return new Calibration(
                model, fit.centre, fit.toSphere.times(strength / fit.radius), strength, residual, percent);
    }

    private void requireCoverage(int percent) throws MagException {
        if (percent < LEAST_PERCENT) {
            throw refusal(
                    "Only %d %% of the sphere was covered, and %d %% are needed. Turn the device slowly about all three"
                            + " axes, upside down too.",
                    percent, LEAST_PERCENT);
        }
        if (points.size() < LEAST_POINTS) {
            throw refusal(
                    "There were only %d different readings, and %d are needed. Turn for longer, or raise rate.hz.",
                    points.size(), LEAST_POINTS);
        }
    }

    private static void requirePlausibleShape(Ellipsoid fit) throws MagException {
        if (!(fit.elongation() <= MOST_ELONGATION)) {
            throw refusal(
                    "The fit is implausible: the readings lie on no ellipsoid that is at most %.0f times as long as it is"
                            + " wide. Mount the sensor further from iron. %s",
                    MOST_ELONGATION, KEEP_CLEAR);
        }
    }

    private static void requireCloseFit(double residual, double disturbance) throws MagException {
        if (disturbance > MOST_DISTURBANCE_MICROTESLA && disturbance > residual) {
            throw refusal(
                    "The field was disturbed: for a while its strength was %.1f uT off. %s", disturbance, KEEP_CLEAR);
        }
        if (!(residual <= MOST_RESIDUAL_MICROTESLA)) {
            throw refusal(
                    "The fit is poor: the readings scatter by %.1f uT, and %.1f uT are allowed. %s",
                    residual, MOST_RESIDUAL_MICROTESLA, KEEP_CLEAR);
        }
    }

    private static void requirePlausibleStrength(Ellipsoid fit) throws MagException {
        if (!(fit.radius >= WEAKEST_MICROTESLA && fit.radius <= STRONGEST_MICROTESLA)) {
            throw refusal(
                    "The fit is implausible: a field of %.0f uT is not the Earth's, which is 22 to 67 uT. %s",
                    fit.radius, KEEP_CLEAR);
        }
    }

    /** Noise averages out over points that follow each other, but a passing magnet does not. */
    private static double worstDisturbance(double[] excesses) {
        double worst = 0;
        for (int end = DISTURBANCE_POINTS; end <= excesses.length; end++) {
            double sum = Arrays.stream(excesses, end - DISTURBANCE_POINTS, end).sum();
            worst = Math.max(worst, Math.abs(sum) / DISTURBANCE_POINTS);
        }
        return worst;
    }

    private static long cube(double microtesla) {
        return Math.round(microtesla / CUBE_MICROTESLA);
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency.
    private static MagException refusal(String format, Object... figures) {
        return new MagException(String.format(Locale.ROOT, format, figures));
    }
}
