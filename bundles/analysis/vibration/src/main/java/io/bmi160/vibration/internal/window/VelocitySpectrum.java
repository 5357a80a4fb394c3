package io.bmi160.vibration.internal.window;

import io.bmi160.vibration.internal.signal.Spectrum;
import java.util.Arrays;

/** A window's velocity RMS over frequency, of all axes together. It is 0 below both the band and the slowest shaft. */
public final class VelocitySpectrum {
    public final double stepHz;
    public final double[] mmps;

    public VelocitySpectrum(Window window) {
        stepHz = window.spectrumStepHz();
        double[] power = window.squaredSpectrum();
        mmps = new double[power.length];
        double lowestHz = Math.min(
                window.bandLowHz(), window.spec.speeds.map(range -> range.lowHz).orElse(Double.MAX_VALUE));
        double fromHz = lowestHz - Spectrum.TONE_BINS / window.durationSeconds();
        Arrays.setAll(
                mmps,
                line -> line * stepHz < fromHz ? 0 : Math.sqrt(power[line]) * Spectrum.mmpsPerMps2(line * stepHz));
    }

    /** Returns the frequency of the highest line, or NaN if all are 0. */
    public double peakHz() {
        int peak = 0;
        for (int line = 1; line < mmps.length; line++) {
            peak = mmps[line] > mmps[peak] ? line : peak;
        }
        return peak == 0 ? Double.NaN : peak * stepHz;
    }
}
