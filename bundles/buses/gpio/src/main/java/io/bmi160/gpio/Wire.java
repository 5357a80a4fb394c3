package io.bmi160.gpio;

import io.bmi160.api.bus.InterruptPin;
import io.bmi160.support.config.ConfigValues;
import java.util.Arrays;
import java.util.Locale;

/** How one of the chip's pins is wired. */
final class Wire {
    final InterruptPin pin;
    final String lineKey;
    /** As the user wrote it; empty for none. */
    final String line;

    final boolean activeLow;
    final boolean openDrain;

    Wire(InterruptPin pin, ConfigValues values) {
        String prefix = pin.name().toLowerCase(Locale.ROOT);
        this.pin = pin;
        lineKey = prefix + ".line";
        line = values.key(lineKey, pin + " line")
                .about("A line's name such as GPIO17, a GPIO chip and an offset such as gpiochip0:17, or an offset"
                        + " alone. Empty if " + pin + " is not wired.")
                .parsed("", Wire::checkedLine);
        activeLow = values.key(prefix + ".active", pin + " active level")
                .about("The level with which the chip signals.")
                .labels("High", "Low")
                .choice(false, Arrays.asList(false, true), low -> low ? "low" : "high");
        openDrain = values.key(prefix + ".drive", pin + " drive")
                .about("With open drain the chip only pulls low, and the host's pull-up is turned on if it has one.")
                .labels("Push-pull", "Open drain")
                .choice(false, Arrays.asList(false, true), open -> open ? "open-drain" : "push-pull");
    }

    /** The kernel's names and labels have up to 31 characters. */
    private static String checkedLine(String text) {
        if (!text.matches("\\P{Cc}{1,48}") || text.matches("-\\d+|.*:\\s*(-\\d+)?")) {
            throw new IllegalArgumentException(
                    "use a line's name such as GPIO17, a GPIO chip and an offset such as gpiochip0:17, or an offset alone");
        }
        return text;
    }

    /** Returns the key and its value, for a message. */
    String setting() {
        return lineKey + " = " + line;
    }
}
