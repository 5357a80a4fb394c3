package io.bmi160.commissioning.command;

import io.bmi160.api.command.Command;
import io.bmi160.api.command.CommandException;
import io.bmi160.api.command.CommandSpec;
import io.bmi160.api.command.Invocation;
import io.bmi160.api.commissioning.CommissioningException;
import io.bmi160.commissioning.ChipCommand;
import io.bmi160.commissioning.Commissioner;
import io.bmi160.commissioning.measure.Units;
import io.bmi160.kit.result.ResultValues;
import java.util.Map;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;

/** {@code level [--clear]}. */
@Component(service = Command.class, configurationPolicy = ConfigurationPolicy.IGNORE)
public final class LevelCommand extends ChipCommand {
    private static final String CLEAR = "--clear";

    /** Called by Declarative Services. */
    public LevelCommand() {
        super(CommandSpec.of("level", "Take the present attitude as level, and store that")
                .withFlag(CLEAR, "go back to the driver's mount key alone")
                .withRemoteUse());
    }

    @Override
    protected int perform(Invocation invocation) throws CommandException, CommissioningException, InterruptedException {
        Commissioner sensor = Commissioner.of(invocation.has(CLEAR) ? invocation.sensor() : invocation.runningSensor());
        Map<String, Object> result = newResult(sensor);
        if (invocation.has(CLEAR)) {
            boolean cleared = sensor.clearLevel();
            result.put("cleared", cleared);
            invocation.print(result, cleared ? "The stored level is cleared." : "No level was stored.");
            return DONE;
        }
        invocation.progress("Keep the sensor still.");
        double tiltDegrees = Math.toDegrees(sensor.level());
        String mount = sensor.mount().toString();
        result.put("tilt_deg", ResultValues.rounded(tiltDegrees, 2));
        result.put("mount", mount);
        invocation.print(
                result,
                "A tilt of " + Units.text(tiltDegrees, 2) + " degrees now reads as level, and that is stored."
                        + "\nThe mounting in force is " + mount);
        return DONE;
    }
}
