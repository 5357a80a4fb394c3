package io.bmi160.steps.internal;

import io.bmi160.api.command.Command;
import io.bmi160.api.command.CommandException;
import io.bmi160.api.command.CommandSpec;
import io.bmi160.api.command.Effect;
import io.bmi160.api.command.Invocation;
import io.bmi160.kit.part.ChipRequirement;
import io.bmi160.steps.StepTotal;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Reference;

/** {@code steps [--seconds N] [--reset]}. */
@Component(configurationPolicy = ConfigurationPolicy.IGNORE)
public final class StepsCommand implements Command {
    private static final String RESET = "--reset";
    private static final CommandSpec SPEC = CommandSpec.of("steps", "Show the total of steps")
            .withSeconds()
            .withFlag(RESET, "set the total to zero first", Effect.CHANGES)
            .withEffect(Effect.LOOKS)
            .withRemoteUse();

    private final StepsParts parts;

    /** Called by Declarative Services. */
    @Activate
    public StepsCommand(@Reference StepsParts parts) {
        this.parts = parts;
    }

    @Override
    public CommandSpec spec() {
        return SPEC;
    }

    @Override
    public int run(Invocation invocation) throws CommandException, IOException, InterruptedException {
        String sensor = ChipRequirement.sensorOf(StepsSettings.PART, invocation);
        if (invocation.has(RESET)) {
            StepFeature feature = parts.requireForChange(sensor);
            return show(invocation, feature, Optional.of(feature.reset()));
        }
        boolean counts = Double.isFinite(invocation.seconds()) || invocation.isReplay();
        return show(invocation, counts ? parts.requireForMeasuring(sensor) : parts.require(sensor), Optional.empty());
    }

    /** Prints the total even if the sensor is down or the disk is bad, and then fails. */
    private static int show(Invocation invocation, StepFeature feature, Optional<StepTotal> beforeReset)
            throws CommandException, IOException, InterruptedException {
        Total start = feature.total();
        Total end;
        CommandException sensorDown = null;
        CommandWait wait = new CommandWait(feature, invocation);
        try {
            end = wait.totalAtEnd(!beforeReset.isPresent());
        } catch (CommandException failure) {
            sensorDown = failure;
            end = feature.total();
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
}
