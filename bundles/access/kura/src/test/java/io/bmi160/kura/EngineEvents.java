package io.bmi160.kura;

import io.bmi160.api.event.EventSource;
import io.bmi160.events.EventsFeature;
import io.bmi160.events.engine.Engine;
import io.bmi160.events.engine.EventsSettings;
import io.bmi160.kit.result.KnownSensors;
import io.bmi160.support.config.CheckedConfig;
import io.bmi160.support.config.ConfigValues;
import io.bmi160.testkit.SimulatedSensor;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The event source of the motion engines, for one simulated sensor. */
public final class EngineEvents implements EventSource {
    private final KnownSensors sensors = new KnownSensors();
    private final EventsFeature feature = new EventsFeature(new EventsSettings(new ConfigValues(Map.of())));

    public SimulatedSensor runOn(SimulatedSensor imu) {
        sensors.add(imu);
        return imu.with(feature);
    }

    public void configure(Map<String, ?> keys) {
        feature.configure(new CheckedConfig<>(keys, EventsSettings::new).settings());
    }

    @Override
    public List<String> eventTypes() {
        return Stream.of(Engine.values()).map(engine -> engine.type).toList();
    }

    @Override
    public Optional<String> whySilent(String sensor, String type) {
        return sensors.whyDown(sensor).or(() -> feature.whySilent(type));
    }
}
