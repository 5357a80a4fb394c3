package io.bmi160.attitude.internal;

import io.bmi160.api.event.EventSource;
import io.bmi160.api.reading.ReadingSource;
import io.bmi160.api.reading.ReadingSpec;
import io.bmi160.attitude.AttitudeMonitor;
import io.bmi160.kit.part.SensorLink;
import io.bmi160.kit.part.SensorParts;
import io.bmi160.support.state.StateDirectory;
import java.util.Collections;
import java.util.List;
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
public final class Monitors extends SensorParts<AttitudeSettings, Monitor> {
    /** Called by Declarative Services. */
    @Activate
    public Monitors(BundleContext context) {
        super(context, AttitudeSettings.PART, AttitudeMonitor.class);
    }

    @Override
    protected Monitor open(AttitudeSettings settings, SensorLink link, StateDirectory state) {
        return new Monitor(settings, link, state);
    }

    @Override
    public List<ReadingSpec> specs() {
        return AttitudeReadings.SPECS;
    }

    @Override
    public List<String> eventTypes() {
        return Collections.singletonList(AttitudeMonitor.CONDITION_EVENT);
    }
}
