package io.bmi160.commissioning;

import io.bmi160.api.command.Command;
import io.bmi160.api.command.CommandException;
import io.bmi160.api.command.CommandSpec;
import io.bmi160.api.command.Invocation;
import io.bmi160.api.commissioning.CommissioningException;
import io.bmi160.api.commissioning.Offsets;
import io.bmi160.api.text.UserText;
import io.bmi160.commissioning.measure.Units;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** What the commands that need a sensor's chip share. */
public abstract class ChipCommand implements Command {
    private final CommandSpec spec;

    protected ChipCommand(CommandSpec spec) {
        this.spec = spec;
    }

    /** Does what {@link #run} does. A refusal becomes the command's failure. */
    protected abstract int perform(Invocation invocation)
            throws CommandException, CommissioningException, IOException, InterruptedException;

    protected static Map<String, Object> newResult(Commissioner sensor) {
        Map<String, Object> result = new LinkedHashMap<>();
        result.put("sensor", sensor.sensor());
        return result;
    }

    protected static Map<String, Object> result(Offsets offsets) {
        Map<String, Object> result = new LinkedHashMap<>();
        result.put("accel_mg", Units.milliG(offsets.accelMps2()));
        result.put("gyro_dps", Units.degreesPerSecond(offsets.gyroRadps()));
        return result;
    }

    /** Returns an option's value in lower case. */
    protected static Optional<String> plainText(Invocation invocation, String option) {
        return invocation
                .text(option)
                .map(text -> UserText.withPlainMinus(text.trim().toLowerCase(Locale.ROOT)));
    }

    @Override
    public final CommandSpec spec() {
        return spec;
    }

    @Override
    public final int run(Invocation invocation) throws CommandException, IOException, InterruptedException {
        try {
            return perform(invocation);
        } catch (CommissioningException failure) {
            throw CommandException.failed(String.valueOf(failure.getMessage()));
        }
    }
}
