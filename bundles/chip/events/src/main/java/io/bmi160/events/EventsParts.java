package io.bmi160.events;

import io.bmi160.api.event.EventSource;
import io.bmi160.events.engine.Engine;
import io.bmi160.events.engine.EventsSettings;
import io.bmi160.kit.part.ChipRequirement;
import io.bmi160.kit.part.SensorLink;
import io.bmi160.kit.part.SensorParts;
import io.bmi160.support.state.StateDirectory;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;

/** The motion engines of all sensors. */
@Component(
        immediate = true,
        configurationPolicy = ConfigurationPolicy.IGNORE,
        service = {EventsParts.class, EventSource.class})
public final class EventsParts extends SensorParts<EventsSettings, EventsFeature> {
    /** Called by Declarative Services. */
    @Activate
    public EventsParts(BundleContext context) {
        super(context, EventsSettings.PART);
    }

    @Override
    protected EventsFeature open(EventsSettings settings, SensorLink link, StateDirectory state) {
        return new EventsFeature(settings, () -> ChipRequirement.whyDown(EventsSettings.PART, link));
    }

    @Override
    public List<String> eventTypes() {
        return Arrays.stream(Engine.values()).map(engine -> engine.type).collect(Collectors.toList());
    }

    @Override
    public boolean isRoutine(String type) {
        return !type.equals(Engine.LOW_G.type) && !type.equals(Engine.HIGH_G.type);
    }
}
