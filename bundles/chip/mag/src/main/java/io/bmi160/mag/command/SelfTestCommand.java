package io.bmi160.mag.command;

import io.bmi160.api.command.Command;
import io.bmi160.api.command.CommandException;
import io.bmi160.api.command.CommandSpec;
import io.bmi160.api.command.Effect;
import io.bmi160.api.command.Invocation;
import io.bmi160.api.commissioning.SelfTestCheck;
import io.bmi160.api.commissioning.SelfTestResult;
import io.bmi160.kit.part.ChipRequirement;
import io.bmi160.kit.result.SelfTestValues;
import io.bmi160.mag.Magnetometer;
import io.bmi160.mag.component.MagParts;
import io.bmi160.mag.settings.MagSettings;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Collectors;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Reference;

/** {@code selftest mag}. */
@Component(configurationPolicy = ConfigurationPolicy.IGNORE)
public final class SelfTestCommand implements Command {
    private static final CommandSpec SPEC = CommandSpec.of("selftest mag", "Run the magnetometer's self-tests")
            .withEffect(Effect.PAUSES)
            .withRemoteUse();
    private static final long PATIENCE_SECONDS = 5;

    private final MagParts parts;

    /** Called by Declarative Services. */
    @Activate
    public SelfTestCommand(@Reference MagParts parts) {
        this.parts = parts;
    }

    @Override
    public CommandSpec spec() {
        return SPEC;
    }

    @Override
    public int run(Invocation invocation) throws CommandException, InterruptedException {
        Magnetometer magnetometer = parts.require(ChipRequirement.sensorOf(MagSettings.PART, invocation));
        invocation.runningSensor();
        List<SelfTestCheck> checks = await(magnetometer.selfTest());
        SelfTestResult test = new SelfTestResult(checks);
        boolean passed = test.passed();
        invocation.print(
                SelfTestValues.of(magnetometer.sensor(), test),
                checks.stream().map(SelfTestCommand::line).collect(Collectors.joining())
                        + (passed
                                ? "The magnetometer passed."
                                : "The magnetometer failed. Try again away from magnets and motors, and else replace it."));
        return passed ? DONE : FAILED;
    }

    private static List<SelfTestCheck> await(Future<List<SelfTestCheck>> request)
            throws CommandException, InterruptedException {
        try {
            return request.get(PATIENCE_SECONDS, TimeUnit.SECONDS);
        } catch (ExecutionException failure) {
            throw CommandException.failed(
                    String.valueOf(Objects.requireNonNull(failure.getCause()).getMessage()));
        } catch (TimeoutException late) {
            throw CommandException.failed("The self-test did not run within " + PATIENCE_SECONDS
                    + " seconds. 'status' shows what holds the sensor up.");
        } finally {
            request.cancel(false);
        }
    }

    private static String line(SelfTestCheck check) {
        String figure = Double.isNaN(check.min())
                ? ""
                : String.format(
                        Locale.ROOT, "  %.1f %s (%.0f to %.0f)", check.value(), check.unit(), check.min(), check.max());
        return String.format(Locale.ROOT, "%-12s%s%s", check.name(), check.passed() ? "passed" : "FAILED", figure)
                + check.problem().map(problem -> "  " + problem).orElse("") + "\n";
    }
}
