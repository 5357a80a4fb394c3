package io.bmi160.events;

import io.bmi160.api.Bmi160;
import io.bmi160.api.event.EventSource;
import io.bmi160.events.engine.Engine;
import io.bmi160.support.result.KnownSensors;
import io.bmi160.support.result.MissingPart;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;

/** Lists the engines' event types, and says which of them a sensor is not watching for. */
@Component(immediate = true, configurationPolicy = ConfigurationPolicy.IGNORE)
public final class EngineCatalog implements EventSource {
    private final KnownSensors sensors = new KnownSensors();

    /** Takes a sensor that has come. */
    @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
    public void addSensor(Bmi160 sensor) {
        sensors.add(sensor);
    }

    void removeSensor(Bmi160 sensor) {
        sensors.remove(sensor);
    }

    @Override
    public List<String> eventTypes() {
        return Arrays.stream(Engine.values()).map(engine -> engine.type).collect(Collectors.toList());
    }

    @Override
    public boolean isRoutine(String type) {
        return !type.equals(Engine.LOW_G.type) && !type.equals(Engine.HIGH_G.type);
    }

    @Override
    public Optional<String> whySilent(String sensor, String type) {
        Optional<String> down = sensors.whyDown(sensor);
        if (down.isPresent()) {
            return down;
        }
        String engineOff = "The engine " + type + " does not run. Set " + type + ".enabled in " + EventsMetatype.PID
                + ", or see the sensor's warnings.";
        Optional<String> running = sensors.named(sensor)
                .map(found -> found.status().features().get(EventsFeature.NAME))
                .map(values -> values.get(EventsFeature.ENGINES));
        if (!running.isPresent()) {
            return Optional.of(MissingPart.explain(EventsMetatype.PID, sensor, engineOff));
        }
        return Arrays.asList(running.get().split(", ")).contains(type) ? Optional.empty() : Optional.of(engineOff);
    }
}
