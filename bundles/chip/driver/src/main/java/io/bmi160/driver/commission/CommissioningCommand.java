package io.bmi160.driver.commission;

import io.bmi160.api.Bmi160;
import io.bmi160.api.command.Command;
import io.bmi160.api.command.CommandException;
import io.bmi160.api.command.CommandSpec;
import io.bmi160.api.command.Invocation;
import io.bmi160.api.commissioning.CommissioningException;
import io.bmi160.driver.job.DrivenSensor;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** What the commands of this package share. */
abstract class CommissioningCommand implements Command {
    private final CommandSpec spec;

    CommissioningCommand(CommandSpec spec) {
        this.spec = spec;
    }

    static Commissioner commissioner(Bmi160 sensor) throws CommandException {
        return (Commissioner) DrivenSensor.of(sensor).commissioning();
    }

    static Map<String, Object> newResult(Commissioner sensor) {
        Map<String, Object> result = new LinkedHashMap<>();
        result.put("sensor", sensor.sensor());
        return result;
    }

    /** Returns an option's value in lower case. Documents and web pages turn a minus into a typographic one. */
    static Optional<String> plainText(Invocation invocation, String option) {
        return invocation
                .text(option)
                .map(text -> text.trim().toLowerCase(Locale.ROOT).replace('\u2212', '-'));
    }

    @Override
    public final CommandSpec spec() {
        return spec;
    }

    @Override
    public final int run(Invocation invocation) throws CommandException, InterruptedException {
        try {
            return perform(invocation);
        } catch (CommissioningException failure) {
            throw CommandException.failed(String.valueOf(failure.getMessage()));
        }
    }

    abstract int perform(Invocation invocation) throws CommandException, CommissioningException, InterruptedException;
}
