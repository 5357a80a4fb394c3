package io.bmi160.vibration.internal;

import io.bmi160.api.StreamType;
import io.bmi160.api.bus.Playback;
import io.bmi160.api.event.EventSource;
import io.bmi160.api.reading.Reading;
import io.bmi160.api.reading.ReadingSource;
import io.bmi160.api.reading.ReadingSpec;
import io.bmi160.support.part.Analyses;
import io.bmi160.support.part.Playbacks;
import io.bmi160.support.part.SensorLink;
import io.bmi160.support.state.StateDirectory;
import io.bmi160.vibration.VibrationMonitor;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.osgi.annotation.bundle.Capability;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;

/** The monitors of all sensors, with their readings and events. */
@Component(
        immediate = true,
        configurationPolicy = ConfigurationPolicy.IGNORE,
        service = {Monitors.class, ReadingSource.class, EventSource.class})
@Capability(
        namespace = "osgi.service",
        attribute = "objectClass:List<String>=io.bmi160.vibration.VibrationMonitor",
        uses = VibrationMonitor.class)
public final class Monitors extends Analyses<VibrationSettings, Monitor> implements ReadingSource, EventSource {
    private final Playbacks playbacks = new Playbacks();

    /** Called by Declarative Services. */
    @Activate
    public Monitors(BundleContext context) {
        super(context, VibrationMetatype.PID, VibrationMonitor.class);
    }

    @Override
    protected Monitor open(VibrationSettings settings, SensorLink link, StateDirectory state) {
        return new Monitor(
                settings,
                link,
                state,
                () -> playbacks.rateHz(link.name(), StreamType.ACCEL),
                () -> playbacks.endNanos(link.name()));
    }

    @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
    void addPlayback(Playback playback) {
        playbacks.add(playback);
    }

    void removePlayback(Playback playback) {
        playbacks.remove(playback);
    }

    @Override
    public List<ReadingSpec> specs() {
        return VibrationReadings.SPECS;
    }

    @Override
    public List<Reading> read(String sensor) {
        return of(sensor).map(VibrationReadings::of).orElse(Collections.emptyList());
    }

    @Override
    public List<String> eventTypes() {
        return Arrays.asList(VibrationMonitor.CONDITION_EVENT, VibrationMonitor.RUNNING_EVENT);
    }

    @Override
    public boolean isRoutine(String type) {
        return type.equals(VibrationMonitor.RUNNING_EVENT);
    }

    /** The condition's event is how missing data is told, so only the lack of a driver silences it. */
    @Override
    public Optional<String> whySilent(String sensor, String type) {
        Optional<Monitor> monitor = of(sensor);
        if (!monitor.isPresent()) {
            return Optional.of(unconfigured(sensor));
        }
        Status status = monitor.get().status();
        boolean canSend = type.equals(VibrationMonitor.CONDITION_EVENT)
                ? monitor.get().scopeNow().isPresent()
                : status.running().isPresent();
        return canSend ? Optional.empty() : Optional.of(status.reason());
    }
}
