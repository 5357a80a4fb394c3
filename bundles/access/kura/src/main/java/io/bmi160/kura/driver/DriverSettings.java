package io.bmi160.kura.driver;

import io.bmi160.kit.command.AllowedCommands;
import io.bmi160.support.config.ConfigValues;
import io.bmi160.support.config.Part;

/** The keys of {@code io.bmi160.kura.driver}. Immutable. */
final class DriverSettings {
    static final String PID = "io.bmi160.kura.driver";
    static final Part<DriverSettings> PART = new Part<>(
            PID,
            "BMI160 driver for assets",
            "Offers a sensor's readings, events and commands as channels. The sensor itself is a configuration of"
                    + " io.bmi160.driver and one of a bus.",
            DriverSettings::new);

    private static final String COMMANDS = AllowedCommands.KEY;

    final String sensor;
    final CommandChannels commands;

    DriverSettings(ConfigValues values) {
        sensor = values.sensor("The name of the sensor whose channels these are.");
        commands = values.key(COMMANDS, "Allowed commands")
                .about("The commands that a write to a channel may run, with commas between them, such as: check,"
                        + " alarms ack, fetch *. A * stands for any text within one word. Empty allows none.")
                .parsed(CommandChannels.NONE, CommandChannels::new);
    }

    static String notAllowed(String reading) {
        return reading + " is not allowed on this gateway. Add the command to the driver's " + COMMANDS + ".";
    }
}
