package io.bmi160.vibration.internal;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** The Hann-windowed, zero-padded power spectrum of one axis. Its arrays are reused for the next. */
final class Spectrum {
    private final Fft fft;
    private final double[] taper;
    private final double[] imaginary;
    /** The transform's real part, and then each line's share of the mean square. */
    private final double[] power;
    /** Over how many lines a sine's power is spread, in effect. */
    private final double linesPerSine;

    private final double powerScale;
    private double stepHz;

    Spectrum(int samples) {
        fft = new Fft(samples);
        power = new double[fft.size];
        imaginary = new double[fft.size];
        taper = new double[samples];
        Arrays.setAll(taper, i -> 0.5 - 0.5 * Math.cos(2 * Math.PI * i / samples));
        // The Hann window's mean is 1/2, and its mean square 3/8.
        powerScale = 2 / (fft.size * 0.375 * samples);
        linesPerSine = 1.5 * fft.size / samples;
    }

    /** Takes samples whose mean is zero. */
    void take(double[] centred, double rateHz) {
        stepHz = rateHz / fft.size;
        Arrays.fill(power, 0);
        Arrays.fill(imaginary, 0);
        for (int i = 0; i < taper.length; i++) {
            power[i] = centred[i] * taper[i];
        }
        fft.transform(power, imaginary);
        for (int line = 0; line <= lastLine(); line++) {
            power[line] = powerScale * (power[line] * power[line] + imaginary[line] * imaginary[line]);
        }
    }

    double stepHz() {
        return stepHz;
    }

    double accelRmsMps2(Band band) {
        return rms(band, hz -> 1);
    }

    double velocityRmsMmps(Band band) {
        return rms(band, hz -> 1000 / (2 * Math.PI * hz));
    }

    /** Peaks are compared by the top of a parabola through their logarithms, since one between two lines looks lower. */
    double dominantHz(Band band) {
        double dominantHz = Double.NaN;
        double highest = Double.NEGATIVE_INFINITY;
        int last = Math.min(lastLine() - 1, lineAt(band.highHz));
        for (int line = Math.max(1, lineAt(band.lowHz)); line <= last; line++) {
            if (power[line] > power[line - 1] && power[line] >= power[line + 1]) {
                double left = Math.log(power[line - 1] + Double.MIN_NORMAL);
                double middle = Math.log(power[line]);
                double right = Math.log(power[line + 1] + Double.MIN_NORMAL);
                double offset = 0.5 * (left - right) / (left - 2 * middle + right);
                double top = middle - 0.25 * (left - right) * offset;
                if (top > highest) {
                    highest = top;
                    dominantHz = (line + offset) * stepHz;
                }
            }
        }
        return dominantHz;
    }

    float[] linesMps2() {
        float[] lines = new float[lastLine() + 1];
        for (int line = 0; line < lines.length; line++) {
            lines[line] = (float) Math.sqrt(power[line] * linesPerSine);
        }
        return lines;
    }

    /** A line on the band's edge counts by the part of it that is inside. */
    private double rms(Band band, DoubleUnaryOperator gainAtHz) {
        double sum = 0;
        int last = Math.min(lastLine(), lineAt(band.highHz));
        for (int line = Math.max(1, lineAt(band.lowHz)); line <= last; line++) {
            double inside = Math.min(line + 0.5, band.highHz / stepHz) - Math.max(line - 0.5, band.lowHz / stepHz);
            double gain = gainAtHz.applyAsDouble(line * stepHz);
            sum += Math.max(0, inside) * power[line] * gain * gain;
        }
        return Math.sqrt(sum);
    }

    private int lineAt(double hz) {
        return (int) Math.round(hz / stepHz);
    }

    private int lastLine() {
        return fft.size / 2;
    }
}
