package io.bmi160.api.reading;

import static java.util.Collections.emptyMap;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Named curves of amplitude over frequency, or the reason why there are none. Immutable. */
public final class SpectrumReading {
    private final double stepHz;
    private final String unit;
    private final Map<String, double[]> curves;
    private final Map<String, double[]> baseline;
    private final Map<String, Double> markersHz;
    private final @Nullable String problem;

    private SpectrumReading(
            double stepHz,
            String unit,
            Map<String, double[]> curves,
            Map<String, double[]> baseline,
            Map<String, Double> markersHz,
            @Nullable String problem) {
        this.stepHz = stepHz;
        this.unit = unit;
        this.curves = curves;
        this.baseline = baseline;
        this.markersHz = markersHz;
        this.problem = problem;
    }

    /**
     * Returns a spectrum whose curves begin at 0 Hz.
     *
     * @throws IllegalArgumentException if the step is not positive, or the curves differ in length
     */
    public static SpectrumReading of(double stepHz, String unit, Map<String, double[]> curves) {
        long lengths =
                curves.values().stream().map(curve -> curve.length).distinct().count();
        if (!(stepHz > 0) || lengths != 1) {
            throw new IllegalArgumentException("A spectrum needs a positive step, and curves of one length");
        }
        return new SpectrumReading(stepHz, unit, copy(curves), emptyMap(), emptyMap(), null);
    }

    /** Returns a reading without curves. {@code problem} is a sentence or two with the cause and the cure. */
    public static SpectrumReading missing(String problem) {
        return new SpectrumReading(Double.NaN, "", emptyMap(), emptyMap(), emptyMap(), problem);
    }

    /** Returns the same curves with a reason to distrust them, such as clipped samples. */
    public SpectrumReading flawed(String flaw) {
        return new SpectrumReading(stepHz, unit, curves, baseline, markersHz, flaw);
    }

    /**
     * Adds what the curves of the same names were on the healthy machine.
     *
     * @throws IllegalArgumentException if one of them has no curve of its name and length
     */
    public SpectrumReading withBaseline(Map<String, double[]> healthy) {
        healthy.forEach((name, curve) -> {
            double[] present = curves.get(name);
            if (present == null || present.length != curve.length) {
                throw new IllegalArgumentException("The baseline " + name + " has no curve of its name and length");
            }
        });
        return new SpectrumReading(stepHz, unit, curves, copy(healthy), markersHz, problem);
    }

    /**
     * Labels a frequency, such as {@code 2×} for twice the shaft's, or {@code Peak}.
     *
     * @throws IllegalArgumentException if the frequency is negative or not finite
     */
    public SpectrumReading withMarker(String label, double hz) {
        if (!Double.isFinite(hz) || hz < 0) {
            throw new IllegalArgumentException("The marker " + label + " needs a frequency, not " + hz);
        }
        Map<String, Double> more = new LinkedHashMap<>(markersHz);
        more.put(label, hz);
        return new SpectrumReading(stepHz, unit, curves, baseline, more, problem);
    }

    private static Map<String, double[]> copy(Map<String, double[]> curves) {
        Map<String, double[]> copy = new LinkedHashMap<>();
        curves.forEach((name, curve) -> copy.put(name, curve.clone()));
        return copy;
    }

    /** Returns the distance between two lines; NaN if there are no curves. */
    public double stepHz() {
        return stepHz;
    }

    /** Returns the unit of the amplitudes, as people write it. */
    public String unit() {
        return unit;
    }

    /** Returns a copy of the curves by their names, such as {@code x}. */
    public Map<String, double[]> curves() {
        return copy(curves);
    }

    /** Returns a copy of the healthy machine's curves, with the same step and unit; empty if they are not known. */
    public Map<String, double[]> baseline() {
        return copy(baseline);
    }

    /** Returns the labelled frequencies by their labels, in the order in which they were added. */
    public Map<String, Double> markersHz() {
        return Collections.unmodifiableMap(markersHz);
    }

    /** Returns why there are no curves, or why they cannot be trusted. */
    public Optional<String> problem() {
        return Optional.ofNullable(problem);
    }
}
