package io.bmi160.api.reading;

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
    private final @Nullable String problem;

    private SpectrumReading(double stepHz, String unit, Map<String, double[]> curves, @Nullable String problem) {
        this.stepHz = stepHz;
        this.unit = unit;
        this.curves = curves;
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
        return new SpectrumReading(stepHz, unit, copy(curves), null);
    }

    /** Returns a reading without curves. {@code problem} is a sentence or two with the cause and the cure. */
    public static SpectrumReading missing(String problem) {
        return new SpectrumReading(Double.NaN, "", Collections.emptyMap(), problem);
    }

    /** Returns the same curves with a reason to distrust them, such as clipped samples. */
    public SpectrumReading flawed(String flaw) {
        return new SpectrumReading(stepHz, unit, curves, flaw);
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

    /** Returns why there are no curves, or why they cannot be trusted. */
    public Optional<String> problem() {
        return Optional.ofNullable(problem);
    }
}
