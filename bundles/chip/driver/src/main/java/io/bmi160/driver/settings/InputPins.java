package io.bmi160.driver.settings;

import io.bmi160.api.Samples;
import io.bmi160.api.bus.InterruptPin;
import io.bmi160.support.config.ConfigValues;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** The interrupt pins that take a signal from outside, for tags or for the gyroscope's sleep. Immutable. */
public final class InputPins {
    static final String TAGS_KEY = "fifo.tags";
    private static final List<Integer> CODES = Arrays.asList(0, 1, 2, 3);
    /** A label's place is the mask of {@link Samples#tags}. */
    private static final List<String> TAGS = Arrays.asList("none", "int1", "int2", "both");
    /** A label's place is the pin's level and edge bits in INT_OUT_CTRL. */
    private static final List<String> SENSES = Arrays.asList("low", "falling", "high", "rising");

    /** The inputs, with INT1 in bit 0. The chip must never drive them. */
    public final int mask;
    /** Those whose level goes into the FIFO, likewise. */
    public final int tagMask;
    /** The inputs' bits of INT_OUT_CTRL. */
    public final int senseBits;

    InputPins(ConfigValues values, GyroSleep sleep) {
        int int1 = sense(values, InterruptPin.INT1);
        int int2 = sense(values, InterruptPin.INT2);
        tagMask = values.key(TAGS_KEY, "Tags")
                .about("Makes pins inputs, and delivers their levels with each sample.")
                .labels("None", "INT1", "INT2", "Both")
                .choice(0, CODES, TAGS::get);
        mask = tagMask | (sleep.listensTo("int1") ? 1 : 0) | (sleep.listensTo("int2") ? 2 : 0);
        senseBits = (has(InterruptPin.INT1) ? int1 : 0) | (has(InterruptPin.INT2) ? int2 << 4 : 0);
    }

    /** Returns whether a pin is an input. */
    public boolean has(InterruptPin pin) {
        return (mask & (pin == InterruptPin.INT1 ? 1 : 2)) != 0;
    }

    private static int sense(ConfigValues values, InterruptPin pin) {
        return values.key(pin.name().toLowerCase(Locale.ROOT) + ".input", pin + " as an input")
                .about("What gyro.wake.on and gyro.sleep.on take as an active " + pin + ".")
                .labels("Low", "Falling edge", "High", "Rising edge")
                .choice(SENSES.indexOf("high"), CODES, SENSES::get);
    }
}
