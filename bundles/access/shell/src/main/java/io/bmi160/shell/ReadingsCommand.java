package io.bmi160.shell;

import io.bmi160.api.SampleBatch;
import io.bmi160.api.command.Command;
import io.bmi160.api.command.CommandException;
import io.bmi160.api.command.CommandSpec;
import io.bmi160.api.command.Effect;
import io.bmi160.api.command.Invocation;
import io.bmi160.api.command.SampleHandler;
import io.bmi160.api.reading.Reading;
import io.bmi160.api.reading.ReadingSource;
import io.bmi160.kit.result.Sources;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferencePolicy;

/** Prints the readings of every part, and fails if the sensor does not run. */
@Component(configurationPolicy = ConfigurationPolicy.IGNORE)
public final class ReadingsCommand implements Command {
    private static final CommandSpec SPEC = CommandSpec.of("readings", "Show every part's readings")
            .withSeconds()
            .withEffect(Effect.LOOKS)
            .withRemoteUse();

    private final Sources sources = new Sources();

    @Reference(policy = ReferencePolicy.DYNAMIC)
    final List<ReadingSource> boundReadings = sources.readings;

    @Override
    public CommandSpec spec() {
        return SPEC;
    }

    @Override
    public int run(Invocation invocation) throws CommandException, IOException, InterruptedException {
        String sensor = invocation.sensor().sensor();
        AtomicReference<List<Reading>> atEnd = new AtomicReference<>();
        try {
            if (Double.isFinite(invocation.seconds())) {
                invocation.stream(invocation.seconds(), new SampleHandler() {
                    @Override
                    public void onSamples(SampleBatch batch, long untilNanos) {}

                    @Override
                    public void onEnd() {
                        atEnd.set(sources.read(sensor));
                    }
                });
            } else {
                invocation.runningSensor();
            }
        } finally {
            List<Reading> readings = atEnd.get();
            print(sensor, readings == null ? sources.read(sensor) : readings, invocation);
        }
        return DONE;
    }

    private static void print(String sensor, List<Reading> readings, Invocation invocation) {
        Map<String, Object> values = new LinkedHashMap<>();
        Map<String, Object> problems = new LinkedHashMap<>();
        Map<String, Object> lines = new LinkedHashMap<>();
        for (Reading reading : readings) {
            String name = reading.spec().name();
            values.put(name, reading.value());
            reading.problem().ifPresent(problem -> problems.put(name, problem));
            lines.put(name, reading.value().orElse("none. " + reading.problem().orElse("")));
        }
        Map<String, Object> result = new LinkedHashMap<>();
        result.put("sensor", sensor);
        result.put("readings", values);
        result.put("problems", problems);
        invocation.print(result, PlainText.block(lines));
    }
}
