package io.bmi160.vibration.internal.baseline;

import io.bmi160.vibration.internal.window.VelocitySpectrum;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A baseline's velocity spectrum, as the highest line in each step of 2 % from 1 Hz up. So it is small enough to keep for
 * each speed, and a change of speed only shifts it. Immutable.
 */
public final class SpectrumOutline {
    public static final SpectrumOutline NONE = new SpectrumOutline(new float[0]);

    private static final double LOG_STEP = Math.log(1.02);
    /** What 0 dB stands for, by ISO 1683. */
    private static final double REFERENCE_MMPS = 1e-6;
    /** Up to 400 kHz. */
    private static final int MOST_STEPS = 650;

    private static final Pattern DECIBELS = Pattern.compile("\\d{1,3}");

    private final float[] mmps;

    private SpectrumOutline(float[] mmps) {
        this.mmps = mmps;
    }

    static SpectrumOutline of(VelocitySpectrum spectrum) {
        int last = spectrum.mmps.length - 1;
        float[] mmps = new float[Math.min(MOST_STEPS, step(last * spectrum.stepHz) + 1)];
        for (int step = 0; step < mmps.length; step++) {
            // The nearest line fills a step that is narrower than the lines are apart.
            int from = (int) Math.round(Math.exp((step - 0.5) * LOG_STEP) / spectrum.stepHz);
            int to = (int) Math.round(Math.exp((step + 0.5) * LOG_STEP) / spectrum.stepHz);
            for (int line = Math.min(from, last); line <= Math.min(to, last); line++) {
                mmps[step] = Math.max(mmps[step], (float) spectrum.mmps[line]);
            }
        }
        return new SpectrumOutline(mmps);
    }

    /** Reads what {@link #toString} wrote. */
    static SpectrumOutline parse(String text) {
        String[] steps = text.split(" ", -1);
        if (steps.length > MOST_STEPS
                || !Stream.of(steps).allMatch(db -> DECIBELS.matcher(db).matches())) {
            throw new IllegalArgumentException("holds a spectrum that is not whole decibels");
        }
        float[] mmps = new float[steps.length];
        for (int step = 0; step < steps.length; step++) {
            int db = Integer.parseInt(steps[step]);
            mmps[step] = db == 0 ? 0 : (float) (REFERENCE_MMPS * Math.pow(10, db / 20.0));
        }
        return new SpectrumOutline(mmps);
    }

    public boolean isEmpty() {
        return mmps.length == 0;
    }

    public double mmpsAt(double hz) {
        return at(step(hz));
    }

    /** Returns it for a speed that is so many times its own. */
    public SpectrumOutline faster(double ratio) {
        int shift = (int) Math.round(Math.log(ratio) / LOG_STEP);
        float[] shifted = new float[mmps.length];
        for (int step = 0; step < shifted.length; step++) {
            shifted[step] = (float) (ratio * at(step - shift));
        }
        return new SpectrumOutline(shifted);
    }

    SpectrumOutline mixedWith(SpectrumOutline other, double itsShare) {
        float[] mixed = new float[Math.min(mmps.length, other.mmps.length)];
        for (int step = 0; step < mixed.length; step++) {
            mixed[step] = (float) (mmps[step] + itsShare * (other.mmps[step] - mmps[step]));
        }
        return new SpectrumOutline(mixed);
    }

    /** Returns whole decibels with spaces between them. */
    @Override
    public String toString() {
        return IntStream.range(0, mmps.length)
                .mapToObj(step -> String.valueOf(Math.round(20 * Math.log10(Math.max(1, mmps[step] / REFERENCE_MMPS)))))
                .collect(Collectors.joining(" "));
    }

    private double at(int step) {
        return isEmpty() ? 0 : mmps[Math.max(0, Math.min(mmps.length - 1, step))];
    }

    private static int step(double hz) {
        return (int) Math.round(Math.log(Math.max(1, hz)) / LOG_STEP);
    }
}
