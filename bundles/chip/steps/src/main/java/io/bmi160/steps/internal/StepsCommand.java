package io.bmi160.steps.internal;

import io.bmi160.api.command.Command;
import io.bmi160.api.command.CommandException;
import io.bmi160.api.command.CommandSpec;
import io.bmi160.api.command.Effect;
import io.bmi160.api.command.Invocation;
import io.bmi160.steps.StepCounter;
import io.bmi160.steps.StepTotal;
import io.bmi160.support.result.MissingPart;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** {@code steps [--seconds N] [--reset]}. */
@Component(configurationPolicy = ConfigurationPolicy.IGNORE)
public final class StepsCommand implements Command {
    private static final Logger LOG = LoggerFactory.getLogger(StepsCommand.class);
    private static final String RESET = "--reset";
    private static final CommandSpec SPEC = CommandSpec.of("steps", "Show the total of steps")
            .withSeconds()
            .withFlag(RESET, "set the total to zero first", Effect.CHANGES)
            .withEffect(Effect.LOOKS)
            .withRemoteUse();

    private final List<StepCounter> counters = new CopyOnWriteArrayList<>();

    @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
    void addCounter(StepCounter counter) {
        counters.add(counter);
    }

    void removeCounter(StepCounter counter) {
        counters.remove(counter);
    }

    @Override
    public CommandSpec spec() {
        return SPEC;
    }

    @Override
    public int run(Invocation invocation) throws CommandException, IOException, InterruptedException {
        StepFeature feature = featureOf(invocation.sensor().sensor());
        Optional<StepTotal> beforeReset = Optional.empty();
        if (invocation.has(RESET) || Double.isFinite(invocation.seconds()) || invocation.isReplay()) {
            startSaving(feature, invocation.has(RESET));
        }
        if (invocation.has(RESET)) {
            beforeReset = Optional.of(feature.reset());
        }
        Total start = feature.lastTotal();
        Total end;
        CommandException sensorDown = null;
        CommandWait wait = new CommandWait(feature, invocation);
        try {
            end = wait.totalAtEnd(!beforeReset.isPresent());
        } catch (CommandException failure) {
            sensorDown = failure;
            end = feature.lastTotal();
        }
        Optional<String> holes = wait.replayProblem();
        Optional<String> ofStorage = feature.checkedProblem();
        Optional<String> problem = ofStorage.isPresent() ? ofStorage : holes;
        long newSteps = end.counted - start.counted;

        Map<String, Object> result = new LinkedHashMap<>();
        result.put("sensor", feature.sensor());
        result.put("steps", end.steps());
        result.put("new_steps", newSteps);
        result.put("steps_before_reset", beforeReset.map(StepTotal::steps));
        result.put("complete", end.isComplete() && !holes.isPresent());
        result.put("problem", problem);
        invocation.print(
                result,
                feature.sensor() + ": " + end + (newSteps == 0 ? "" : " (" + newSteps + " new)") + "."
                        + beforeReset
                                .map(old -> " Before the reset: " + old + ".")
                                .orElse(""));
        if (sensorDown != null) {
            throw sensorDown;
        }
        if (problem.isPresent()) {
            throw CommandException.failed(problem.get());
        }
        return DONE;
    }

    /** Beside a running gateway it can count, but not reset. */
    private static void startSaving(StepFeature feature, boolean isReset) throws CommandException {
        try {
            feature.state.startSaving();
        } catch (IOException held) {
            if (isReset) {
                throw CommandException.failed(String.valueOf(held.getMessage()));
            }
            LOG.warn("This run stores nothing. {}", held.getMessage());
        }
    }

    private StepFeature featureOf(String sensor) throws CommandException {
        return StepFeature.inUse(counters, sensor)
                .orElseThrow(() -> CommandException.failed(MissingPart.explain(
                        StepsMetatype.PID,
                        sensor,
                        sensor + " has no step counter. Add a configuration for " + StepsMetatype.PID
                                + " with sensor = " + sensor + ", or see in status why it was refused.")));
    }
}
