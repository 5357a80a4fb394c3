package io.bmi160.kit.part;

import io.bmi160.api.SensorStatus;
import io.bmi160.api.StreamType;
import io.bmi160.api.command.CommandException;
import io.bmi160.api.command.Invocation;
import io.bmi160.support.config.Part;
import java.util.Optional;

/** For a part that runs on the chip, and therefore idles while a recording feeds the sensor directly. */
public final class ChipRequirement {
    private ChipRequirement() {}

    /** Returns why the part measures nothing: its sensor has no chip, or is down. */
    public static Optional<String> whyDown(Part<?> part, SensorLink link) {
        Optional<String> noChip = link.status().flatMap(status -> whyNoChip(part, status));
        return noChip.isPresent() ? noChip : link.whyDown();
    }

    /** Returns the name of a command's sensor, or throws if that has no chip. */
    public static String sensorOf(Part<?> part, Invocation invocation) throws CommandException {
        SensorStatus status = invocation.sensor().status();
        Optional<String> noChip = whyNoChip(part, status);
        if (noChip.isPresent()) {
            throw CommandException.failed(noChip.get());
        }
        return status.sensor();
    }

    /** A driver shows its filter along with its settings, even before a chip has answered. */
    private static Optional<String> whyNoChip(Part<?> part, SensorStatus status) {
        return !status.settings().isEmpty()
                        && status.stream(StreamType.ACCEL).filter().isEmpty()
                ? Optional.of(status.sensor() + " is fed from a recording, and " + part.name()
                        + " needs the chip. Use --replay in place of --input.")
                : Optional.empty();
    }
}
