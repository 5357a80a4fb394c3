package io.bmi160.commissioning.command;

import io.bmi160.api.command.Command;
import io.bmi160.api.command.CommandException;
import io.bmi160.api.command.CommandSpec;
import io.bmi160.api.command.Effect;
import io.bmi160.api.command.Invocation;
import io.bmi160.api.commissioning.CommissioningException;
import io.bmi160.api.commissioning.SelfTestCheck;
import io.bmi160.api.commissioning.SelfTestResult;
import io.bmi160.commissioning.ChipCommand;
import io.bmi160.commissioning.Commissioner;
import io.bmi160.commissioning.measure.Units;
import io.bmi160.kit.result.SelfTestValues;
import java.util.Locale;
import java.util.stream.Collectors;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;

/** {@code selftest}. */
@Component(service = Command.class, configurationPolicy = ConfigurationPolicy.IGNORE)
public final class SelfTestCommand extends ChipCommand {
    /** Called by Declarative Services. */
    public SelfTestCommand() {
        super(CommandSpec.of("selftest", "Test the accelerometer, the gyroscope and any magnetometer")
                .withEffect(Effect.PAUSES)
                .withRemoteUse());
    }

    @Override
    protected int perform(Invocation invocation) throws CommandException, CommissioningException, InterruptedException {
        Commissioner sensor = Commissioner.of(invocation.runningSensor());
        SelfTestResult test = sensor.selfTest();
        String verdict = test.passed()
                ? sensor.sensor() + " passed."
                : sensor.sensor() + " FAILED: " + String.join(", ", test.failed())
                        + ". The axes are the chip's own. Try again at rest, and else replace the part.";
        invocation.print(
                SelfTestValues.of(sensor.sensor(), test),
                test.checks().stream().map(SelfTestCommand::line).collect(Collectors.joining()) + verdict);
        return test.passed() ? DONE : FAILED;
    }

    private static String line(SelfTestCheck check) {
        String limits = Double.isFinite(check.max())
                ? " (" + Units.text(check.min(), 3) + " to " + Units.text(check.max(), 3) + ")"
                : check.min() > 0 ? " (at least " + Units.text(check.min(), 3) + ")" : "";
        String figure = check.unit().isEmpty() ? "" : "  " + Units.text(check.value(), 3) + " " + check.unit() + limits;
        return String.format(Locale.ROOT, "%-15s %s", check.name(), check.passed() ? "passed" : "FAILED") + figure
                + check.problem().map(problem -> "  " + problem).orElse("") + "\n";
    }
}
