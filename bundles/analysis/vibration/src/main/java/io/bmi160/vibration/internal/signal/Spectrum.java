package io.bmi160.vibration.internal.signal;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * The Hann-windowed, zero-padded power spectrum of one axis. Its arrays are reused for the next.
 *
 * <p>The taper spreads a tone over several lines, and a band's edge would cut some off. So each line counts at the
 * frequency that its power came from, which a second transform with the taper's slope gives: the reassigned spectrum.
 */
public final class Spectrum {
    /** Half the width of a tone. A bin is one cycle in a window. */
    public static final int TONE_BINS = 2;

    /** In cycles a window: so far outside a band a tone counts in full, since its frequency is an estimate. */
    private static final double EDGE_BINS = 0.1;
    /** From there it fades out to this distance, so that the level of a machine near the edge does not flicker. */
    private static final double SKIRT_BINS = 1;

    private final Fft fft;
    private final double[] taper;
    /** By radian of the window's first harmonic. */
    private final double[] taperSlope;

    private final double[] real;
    private final double[] imaginary;
    /** Each line's share of the mean square. */
    private final double[] power;

    private final double[] sourceHz;
    /** Over how many lines a sine's power is spread, in effect. */
    private final double linesPerSine;

    private final double powerScale;
    private double stepHz;
    private double binHz;

    public Spectrum(int samples) {
        fft = new Fft(samples);
        power = new double[lastLine() + 1];
        sourceHz = new double[lastLine() + 1];
        real = new double[fft.size];
        imaginary = new double[fft.size];
        taper = new double[samples];
        Arrays.setAll(taper, i -> 0.5 - 0.5 * Math.cos(2 * Math.PI * i / samples));
        taperSlope = new double[samples];
        Arrays.setAll(taperSlope, i -> 0.5 * Math.sin(2 * Math.PI * i / samples));
        // The Hann window's mean is 1/2, and its mean square 3/8.
        powerScale = 2 / (fft.size * 0.375 * samples);
        linesPerSine = 1.5 * fft.size / samples;
    }

    /** Takes samples whose mean is zero. */
    public void take(double[] centred, double rateHz) {
        stepHz = rateHz / fft.size;
        binHz = rateHz / taper.length;
        // Part of a slow cycle leaves a mean under the taper, which would spread into the lowest lines.
        double mean = 0;
        for (int i = 0; i < taper.length; i++) {
            mean += centred[i] * taper[i];
        }
        mean *= 2.0 / taper.length;
        Arrays.fill(real, taper.length, fft.size, 0);
        Arrays.fill(imaginary, taper.length, fft.size, 0);
        for (int i = 0; i < taper.length; i++) {
            real[i] = (centred[i] - mean) * taper[i];
            imaginary[i] = (centred[i] - mean) * taperSlope[i];
        }
        // One complex transform holds both real ones, and their symmetry parts them.
        fft.transform(real, imaginary);
        for (int line = 0; line <= lastLine(); line++) {
            int mirror = line == 0 ? 0 : fft.size - line;
            double re = (real[line] + real[mirror]) / 2;
            double im = (imaginary[line] - imaginary[mirror]) / 2;
            double slopeRe = (imaginary[line] + imaginary[mirror]) / 2;
            double slopeIm = (real[mirror] - real[line]) / 2;
            double square = re * re + im * im;
            power[line] = powerScale * square / (mirror == line ? 2 : 1);
            double shiftBins = square > 0 ? (slopeRe * im - slopeIm * re) / square : 0;
            sourceHz[line] = Math.min(rateHz / 2, Math.abs(line * stepHz + shiftBins * binHz));
        }
    }

    public static double mmpsPerMps2(double hz) {
        return 1000 / (2 * Math.PI * hz);
    }

    /** Returns how far from a peak's line the top of a parabola through the logarithms lies, in lines. */
    public static double topOffset(double[] power, int line) {
        double left = logarithm(power[line - 1]);
        double right = logarithm(power[line + 1]);
        return 0.5 * (left - right) / (left - 2 * logarithm(power[line]) + right);
    }

    /** Returns whether no line within reach is higher than this one. */
    public static boolean isHighest(double[] power, int line, int reach) {
        for (int other = Math.max(0, line - reach); other <= Math.min(power.length - 1, line + reach); other++) {
            if (power[other] > power[line]) {
                return false;
            }
        }
        return true;
    }

    /** Returns the RMS of a tone from the lines around it, in a spectrum that {@link #linesMps2} gave. */
    public double toneRmsMps2(float[] linesMps2, double hz) {
        int first = Math.max(1, (int) Math.ceil((hz - TONE_BINS * binHz) / stepHz));
        double sum = 0;
        for (int line = first; line <= Math.min(lastLine(), (hz + TONE_BINS * binHz) / stepHz); line++) {
            sum += (double) linesMps2[line] * linesMps2[line];
        }
        return hz < lastLine() * stepHz ? Math.sqrt(sum / linesPerSine) : Double.NaN;
    }

    public double stepHz() {
        return stepHz;
    }

    public double accelRmsMps2(Band band) {
        return rms(band, hz -> 1);
    }

    /** Returns the RMS above a frequency. The edge is a slope, so that a tone which crosses it with the speed makes no step. */
    public double accelRmsMps2Above(double edgeHz, double slopeHz) {
        Band band = new Band(edgeHz - slopeHz / 2, Double.POSITIVE_INFINITY);
        return rms(band, hz -> Math.max(0, Math.min(1, (hz - band.lowHz) / slopeHz)));
    }

    public double velocityRmsMmps(Band band) {
        return rms(band, Spectrum::mmpsPerMps2);
    }

    /** Peaks are compared by the top of a parabola through their logarithms, since one between two lines looks lower. */
    public double dominantHz(Band band) {
        double dominantHz = Double.NaN;
        double highest = Double.NEGATIVE_INFINITY;
        double leastPower = 0;
        for (int line = 1; line < lastLine(); line++) {
            if (power[line] > leastPower && power[line] > power[line - 1] && power[line] >= power[line + 1]) {
                double offset = topOffset(power, line);
                double top = logarithm(power[line])
                        - 0.25 * (logarithm(power[line - 1]) - logarithm(power[line + 1])) * offset;
                if (top > highest && share(band, (line + offset) * stepHz) > 0.5) {
                    highest = top;
                    // A tone between two lines looks lower by 28 % at most, so far lower peaks need no logarithms.
                    leastPower = power[line] / 4;
                    dominantHz = (line + offset) * stepHz;
                }
            }
        }
        return dominantHz;
    }

    public float[] linesMps2() {
        float[] lines = new float[lastLine() + 1];
        for (int line = 0; line < lines.length; line++) {
            lines[line] = (float) Math.sqrt(power[line] * linesPerSine);
        }
        return lines;
    }

    private double rms(Band band, DoubleUnaryOperator gainAtHz) {
        double sum = 0;
        double lowestHz = band.lowHz - SKIRT_BINS * binHz;
        double highestHz = band.highHz + SKIRT_BINS * binHz;
        for (int line = 0; line < power.length; line++) {
            double hz = sourceHz[line];
            if (hz > lowestHz && hz < highestHz) {
                double share = hz >= band.lowHz && hz <= band.highHz ? 1 : share(band, hz);
                double gain = gainAtHz.applyAsDouble(hz);
                sum += share * power[line] * gain * gain;
            }
        }
        return Math.sqrt(sum);
    }

    /** Returns how much of the power at a frequency belongs to a band. */
    private double share(Band band, double hz) {
        double outsideBins = Math.max(band.lowHz - hz, hz - band.highHz) / binHz;
        return Math.max(0, Math.min(1, (SKIRT_BINS - outsideBins) / (SKIRT_BINS - EDGE_BINS)));
    }

    private static double logarithm(double power) {
        return Math.log(power + Double.MIN_NORMAL);
    }

    private int lastLine() {
        return fft.size / 2;
    }
}
