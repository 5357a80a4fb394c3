package io.bmi160.vibration.internal;

import io.bmi160.api.reading.SpectrumReading;
import io.bmi160.vibration.internal.baseline.SpectrumOutline;
import io.bmi160.vibration.internal.condition.Status;
import io.bmi160.vibration.internal.window.Measure;
import io.bmi160.vibration.internal.window.VelocitySpectrum;
import io.bmi160.vibration.internal.window.Window;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** The newest window's spectra, as the page and an alarm's evidence draw them. */
final class Spectra {
    private static final String VELOCITY = "velocity";

    private Spectra() {}

    static SpectrumReading acceleration(Status status) {
        if (!status.newest.isPresent()) {
            return SpectrumReading.missing(status.reason());
        }
        Window window = status.newest.get();
        Map<String, double[]> axes = new LinkedHashMap<>();
        for (int axis = 0; axis < Window.AXES.size(); axis++) {
            axes.put(Window.AXES.get(axis), window.axes.get(axis).spectrumMps2());
        }
        return marked(SpectrumReading.of(window.spectrumStepHz(), "m/s² RMS", axes), window);
    }

    static SpectrumReading velocity(Monitor monitor) {
        Status status = monitor.status();
        if (!status.newest.isPresent()) {
            return SpectrumReading.missing(status.reason());
        }
        Window window = status.newest.get();
        VelocitySpectrum now = new VelocitySpectrum(window);
        SpectrumReading spectrum =
                SpectrumReading.of(now.stepHz, "mm/s RMS", Collections.singletonMap(VELOCITY, now.mmps));
        SpectrumOutline healthy = monitor.thresholds(window)
                .fittingBaseline()
                .map(baseline -> baseline.spectrum)
                .orElse(SpectrumOutline.NONE);
        if (!healthy.isEmpty()) {
            double[] mmps = new double[now.mmps.length];
            Arrays.setAll(mmps, line -> now.mmps[line] == 0 ? 0 : healthy.mmpsAt(line * now.stepHz));
            spectrum = spectrum.withBaseline(Collections.singletonMap(VELOCITY, mmps));
        }
        double shaftHz = status.shaftRpm().orElse(Double.NaN) / 60;
        for (int order = 1; order <= Measure.ORDERS && order * shaftHz < window.rateHz() / 2; order++) {
            spectrum = spectrum.withMarker(order + "×", order * shaftHz);
        }
        double peakHz = now.peakHz();
        return marked(Double.isNaN(peakHz) ? spectrum : spectrum.withMarker("Peak", peakHz), window);
    }

    private static SpectrumReading marked(SpectrumReading spectrum, Window window) {
        return window.flaw().map(spectrum::flawed).orElse(spectrum);
    }
}
