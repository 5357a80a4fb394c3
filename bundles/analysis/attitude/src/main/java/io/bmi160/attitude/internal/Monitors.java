package io.bmi160.attitude.internal;

import io.bmi160.api.event.EventSource;
import io.bmi160.api.reading.Reading;
import io.bmi160.api.reading.ReadingSource;
import io.bmi160.api.reading.ReadingSpec;
import io.bmi160.attitude.AttitudeMonitor;
import io.bmi160.support.analysis.Analyses;
import io.bmi160.support.analysis.SensorLink;
import io.bmi160.support.state.StateDirectory;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.osgi.annotation.bundle.Capability;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;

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
    /** Called by Declarative Services. */
    @Activate
    public Monitors(BundleContext context) {
        super(context, AttitudeMetatype.PID, AttitudeMonitor.class);
    }

    @Override
    protected Monitor open(AttitudeSettings settings, SensorLink link, StateDirectory state) {
        return new Monitor(settings, link);
    }

    @Override
    public String factoryPid() {
        return AttitudeMetatype.PID;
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
