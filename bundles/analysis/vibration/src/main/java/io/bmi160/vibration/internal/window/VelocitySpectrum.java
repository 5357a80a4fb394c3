package io.bmi160.vibration.internal.window;

import io.bmi160.vibration.AxisLevels;
import io.bmi160.vibration.internal.signal.Spectrum;
import java.util.Arrays;

/** A window's velocity RMS over frequency, of all axes together. It is 0 below both the band and the slowest shaft. */
public final class VelocitySpectrum {
    public final double stepHz;
    public final double[] mmps;

    public VelocitySpectrum(Window window) {
        stepHz = window.spectrumStepHz();
        mmps = new double[window.x().spectrumMps2().length];
        for (AxisLevels axis : window.axes) {
            double[] mps2 = axis.spectrumMps2();
            Arrays.setAll(mmps, line -> mmps[line] + mps2[line] * mps2[line]);
        }
        double lowestHz = Math.min(
                window.bandLowHz(), window.spec.speeds.map(range -> range.lowHz).orElse(Double.MAX_VALUE));
        double fromHz = lowestHz - Spectrum.TONE_BINS / window.durationSeconds();
        Arrays.setAll(
                mmps, line -> line * stepHz < fromHz ? 0 : Math.sqrt(mmps[line]) * Spectrum.mmpsPerMps2(line * stepHz));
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
