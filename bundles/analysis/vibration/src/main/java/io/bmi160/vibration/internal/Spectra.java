package io.bmi160.vibration.internal;

import io.bmi160.api.reading.SpectrumReading;
import io.bmi160.api.reading.SpectrumSource;
import io.bmi160.vibration.VibrationStatus;
import io.bmi160.vibration.VibrationWindow;
import java.util.LinkedHashMap;
import java.util.Map;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Reference;

/** Offers the spectrum of each monitor's newest window to the ways in. */
@Component(configurationPolicy = ConfigurationPolicy.IGNORE)
public final class Spectra implements SpectrumSource {
    private final Monitors monitors;

    /** Called by Declarative Services. */
    @Activate
    public Spectra(@Reference Monitors monitors) {
        this.monitors = monitors;
    }

    @Override
    public SpectrumReading spectrum(String sensor) {
        return monitors.of(sensor)
                .map(monitor -> of(monitor.status()))
                .orElseGet(() -> SpectrumReading.missing(monitors.unconfigured(sensor)));
    }

    private static SpectrumReading of(VibrationStatus status) {
        return status.window().map(Spectra::of).orElseGet(() -> SpectrumReading.missing(status.reason()));
    }

    private static SpectrumReading of(VibrationWindow window) {
        Map<String, double[]> axes = new LinkedHashMap<>();
        axes.put("x", window.x().spectrumMps2());
        axes.put("y", window.y().spectrumMps2());
        axes.put("z", window.z().spectrumMps2());
        SpectrumReading spectrum = SpectrumReading.of(window.spectrumStepHz(), "m/s² RMS", axes);
        return window.flaw().map(spectrum::flawed).orElse(spectrum);
    }
}
