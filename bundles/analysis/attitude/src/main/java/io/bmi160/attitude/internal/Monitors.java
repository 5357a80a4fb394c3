package io.bmi160.attitude.internal;

import io.bmi160.api.StreamType;
import io.bmi160.api.bus.Playback;
import io.bmi160.api.event.EventSource;
import io.bmi160.api.reading.Reading;
import io.bmi160.api.reading.ReadingSource;
import io.bmi160.api.reading.ReadingSpec;
import io.bmi160.attitude.AttitudeMonitor;
import io.bmi160.support.part.Analyses;
import io.bmi160.support.part.Playbacks;
import io.bmi160.support.part.SensorLink;
import io.bmi160.support.state.StateDirectory;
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
        attribute = "objectClass:List<String>=io.bmi160.attitude.AttitudeMonitor",
        uses = AttitudeMonitor.class)
public final class Monitors extends Analyses<AttitudeSettings, Monitor> implements ReadingSource, EventSource {
    private final Playbacks playbacks = new Playbacks();

    /** Called by Declarative Services. */
    @Activate
    public Monitors(BundleContext context) {
        super(context, AttitudeMetatype.PID, AttitudeMonitor.class);
    }

    @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
    void addPlayback(Playback playback) {
        playbacks.add(playback);
    }

    void removePlayback(Playback playback) {
        playbacks.remove(playback);
    }

    @Override
    protected Monitor open(AttitudeSettings settings, SensorLink link, StateDirectory state) {
        return new Monitor(
                settings,
                link,
                state,
                () -> playbacks.lacks(link.name(), StreamType.MAG),
                () -> playbacks.endNanos(link.name()));
    }

    @Override
    public List<ReadingSpec> specs() {
        return AttitudeReadings.SPECS;
    }

    @Override
    public List<Reading> read(String sensor) {
        return of(sensor).map(monitor -> AttitudeReadings.of(monitor.report())).orElse(Collections.emptyList());
    }

    @Override
    public List<String> eventTypes() {
        return Collections.singletonList(AttitudeMonitor.CONDITION_EVENT);
    }

    @Override
    public Optional<String> whySilent(String sensor, String type) {
        Optional<Monitor> monitor = of(sensor);
        return monitor.isPresent() ? monitor.get().report().whyUnjudged : Optional.of(unconfigured(sensor));
    }
}
