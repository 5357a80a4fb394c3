package io.bmi160.steps.internal;

import io.bmi160.api.Bmi160;
import io.bmi160.api.event.EventSource;
import io.bmi160.api.reading.Reading;
import io.bmi160.api.reading.ReadingSource;
import io.bmi160.api.reading.ReadingSpec;
import io.bmi160.steps.StepCounter;
import io.bmi160.steps.StepTotal;
import io.bmi160.support.result.KnownSensors;
import io.bmi160.support.result.MissingPart;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;

/** The step total as readings. While the sensor is down it is missing, since steps then go uncounted. */
@Component(immediate = true, configurationPolicy = ConfigurationPolicy.IGNORE)
public final class StepReadings implements ReadingSource, EventSource {
    private static final ReadingSpec STEPS = ReadingSpec.counter("steps", "The total of steps");
    private static final ReadingSpec COMPLETE =
            ReadingSpec.flag("steps.complete", "Whether the total has all earlier steps");

    private final KnownSensors sensors = new KnownSensors();
    private final List<StepCounter> counters = new CopyOnWriteArrayList<>();

    @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
    void addSensor(Bmi160 sensor) {
        sensors.add(sensor);
    }

    void removeSensor(Bmi160 sensor) {
        sensors.remove(sensor);
    }

    @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
    void addCounter(StepCounter counter) {
        counters.add(counter);
    }

    void removeCounter(StepCounter counter) {
        counters.remove(counter);
    }

    @Override
    public String factoryPid() {
        return StepsMetatype.PID;
    }

    @Override
    public List<ReadingSpec> specs() {
        return Arrays.asList(STEPS, COMPLETE);
    }

    @Override
    public List<Reading> read(String sensor) {
        Optional<StepTotal> total = StepFeature.inUse(counters, sensor).map(StepFeature::total);
        if (!total.isPresent()) {
            return Collections.emptyList();
        }
        Instant now = Instant.now();
        return Arrays.asList(
                sensors.whyDown(sensor)
                        .map(problem -> Reading.missing(STEPS, now, problem))
                        .orElseGet(() -> Reading.of(STEPS, now, total.get().steps())),
                Reading.of(COMPLETE, now, total.get().isComplete()));
    }

    @Override
    public List<String> eventTypes() {
        return Collections.singletonList(StepCounter.TOTAL_EVENT);
    }

    @Override
    public boolean isRoutine(String type) {
        return true;
    }

    @Override
    public Optional<String> whySilent(String sensor, String type) {
        return StepFeature.inUse(counters, sensor).isPresent()
                ? sensors.whyDown(sensor)
                : Optional.of(MissingPart.explain(
                        StepsMetatype.PID,
                        sensor,
                        sensor + " counts no steps. Add a configuration of " + StepsMetatype.PID + " for it."));
    }
}
