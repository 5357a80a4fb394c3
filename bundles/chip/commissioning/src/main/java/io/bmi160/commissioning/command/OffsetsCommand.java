package io.bmi160.commissioning.command;

import io.bmi160.api.Vector3;
import io.bmi160.api.command.Command;
import io.bmi160.api.command.CommandException;
import io.bmi160.api.command.CommandSpec;
import io.bmi160.api.command.Invocation;
import io.bmi160.api.commissioning.CommissioningException;
import io.bmi160.api.commissioning.Offsets;
import io.bmi160.commissioning.ChipCommand;
import io.bmi160.commissioning.Commissioner;
import io.bmi160.commissioning.measure.Channel;
import io.bmi160.commissioning.measure.Units;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;

/** {@code offsets [--accel-mg X,Y,Z] [--gyro-dps X,Y,Z] [--clear]}. */
@Component(service = Command.class, configurationPolicy = ConfigurationPolicy.IGNORE)
public final class OffsetsCommand extends ChipCommand {
    private static final String ACCEL = "--accel-mg";
    private static final String GYRO = "--gyro-dps";
    private static final String CLEAR = "--clear";
    private static final String NUMBER =
            "([+-]?(?:[0-9]{1,20}(?:\\.[0-9]{0,20})?|\\.[0-9]{1,20})(?:e[+-]?[0-9]{1,2})?)";
    private static final Pattern THREE_NUMBERS =
            Pattern.compile(String.join("(?: *[,;] *| +)", NUMBER, NUMBER, NUMBER));

    /** Called by Declarative Services. */
    public OffsetsCommand() {
        super(CommandSpec.of("offsets", "Show, set or clear what the chip adds to its readings")
                .withOption(ACCEL, "X,Y,Z", "store these for the accelerometer, along the chip's own axes")
                .withOption(GYRO, "X,Y,Z", "store these for the gyroscope")
                .withFlag(CLEAR, "go back to the offsets in the chip's NVM"));
    }

    @Override
    protected int perform(Invocation invocation) throws CommandException, CommissioningException, InterruptedException {
        Optional<Vector3> accel = typed(invocation, ACCEL, Channel.ACCEL_X, Channel.ACCEL_Y, Channel.ACCEL_Z);
        Optional<Vector3> gyro = typed(invocation, GYRO, Channel.GYRO_X, Channel.GYRO_Y, Channel.GYRO_Z);
        boolean sets = accel.isPresent() || gyro.isPresent();
        if (sets && invocation.has(CLEAR)) {
            throw CommandException.wrongUsage("Give new offsets or --clear, not both.");
        }
        Commissioner sensor = Commissioner.of(invocation.sensor());
        Map<String, Object> result = newResult(sensor);
        if (invocation.has(CLEAR)) {
            boolean cleared = sensor.clearOffsets();
            result.put("cleared", cleared);
            invocation.print(
                    result,
                    (cleared ? "The stored offsets are cleared." : "No offsets were stored.")
                            + " The chip uses those of its NVM.");
            return DONE;
        }
        Offsets offsets =
                accel.isPresent() && gyro.isPresent() ? new Offsets(accel.get(), gyro.get()) : inForce(invocation);
        if (sets) {
            offsets =
                    sensor.setOffsets(new Offsets(accel.orElse(offsets.accelMps2()), gyro.orElse(offsets.gyroRadps())));
        }
        boolean isStored = sensor.storedOffsets().isPresent();
        result.put("source", isStored ? "host" : "nvm");
        result.putAll(result(offsets));
        invocation.print(result, Units.text(offsets) + (isStored ? " (stored on the host)" : " (from the chip's NVM)"));
        return DONE;
    }

    private static Offsets inForce(Invocation invocation)
            throws CommandException, CommissioningException, InterruptedException {
        Optional<Offsets> stored = Commissioner.of(invocation.sensor()).storedOffsets();
        return stored.isPresent()
                ? stored.get()
                : Commissioner.of(invocation.runningSensor()).offsets();
    }

    /** Returns an option's three numbers in SI units. */
    private static Optional<Vector3> typed(Invocation invocation, String option, Channel... channels)
            throws CommandException {
        Optional<String> text = plainText(invocation, option);
        if (!text.isPresent()) {
            return Optional.empty();
        }
        Matcher numbers = THREE_NUMBERS.matcher(text.get());
        if (!numbers.matches()) {
            throw CommandException.wrongUsage(
                    option + " takes three numbers with decimal points, such as 1.5,-2,0, not '" + text.get() + "'.");
        }
        double[] si = new double[3];
        for (Channel channel : channels) {
            double offset = Double.parseDouble(numbers.group(1 + channel.axis));
            try {
                channel.countOf(offset);
            } catch (CommissioningException beyond) {
                throw CommandException.wrongUsage(String.valueOf(beyond.getMessage()));
            }
            si[channel.axis] = offset * channel.siPerUnit;
        }
        return Optional.of(new Vector3(si[0], si[1], si[2]));
    }
}
