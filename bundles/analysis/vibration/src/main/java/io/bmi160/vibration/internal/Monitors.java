package io.bmi160.vibration.internal;

import io.bmi160.api.event.EventSource;
import io.bmi160.api.reading.ReadingSource;
import io.bmi160.api.reading.ReadingSpec;
import io.bmi160.api.reading.SpectrumReading;
import io.bmi160.api.reading.SpectrumSource;
import io.bmi160.kit.part.SensorLink;
import io.bmi160.kit.part.SensorParts;
import io.bmi160.support.state.StateDirectory;
import io.bmi160.vibration.VibrationMonitor;
import io.bmi160.vibration.internal.settings.VibrationSettings;
import java.util.Arrays;
import java.util.List;
import org.osgi.annotation.bundle.Capability;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;

/** The monitors of all sensors, with their readings, spectra and events. */
@Component(
        immediate = true,
        configurationPolicy = ConfigurationPolicy.IGNORE,
        service = {Monitors.class, ReadingSource.class, EventSource.class, SpectrumSource.class})
@Capability(
        namespace = "osgi.service",
        attribute = "objectClass:List<String>=io.bmi160.vibration.VibrationMonitor",
        uses = VibrationMonitor.class)
public final class Monitors extends SensorParts<VibrationSettings, Monitor> implements SpectrumSource {
    /** Called by Declarative Services. */
    @Activate
    public Monitors(BundleContext context) {
        super(context, VibrationSettings.PART, VibrationMonitor.class);
    }

    @Override
    protected Monitor open(VibrationSettings settings, SensorLink link, StateDirectory state) {
        return new Monitor(settings, link, state);
    }

    @Override
    public List<ReadingSpec> specs() {
        return VibrationReadings.SPECS;
    }

    @Override
    public SpectrumReading spectrum(String sensor) {
        return of(sensor)
                .map(monitor -> Spectra.acceleration(monitor.status()))
                .orElseGet(() -> SpectrumReading.missing(unconfigured(sensor)));
    }

    @Override
    public SpectrumReading velocitySpectrum(String sensor) {
        return of(sensor).map(Spectra::velocity).orElseGet(() -> SpectrumReading.missing(unconfigured(sensor)));
    }

    @Override
    public List<String> eventTypes() {
        return Arrays.asList(
                VibrationMonitor.CONDITION_EVENT, VibrationMonitor.RUNNING_EVENT, VibrationMonitor.BASELINE_EVENT);
    }

    @Override
    public boolean isRoutine(String type) {
        return type.equals(VibrationMonitor.RUNNING_EVENT);
    }
}
