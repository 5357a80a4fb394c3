package io.bmi160.driver.settings;

import io.bmi160.api.Samples;
import io.bmi160.api.bus.InterruptPin;
import io.bmi160.support.config.ConfigValues;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** The interrupt pins that take a signal from outside, for tags or for the gyroscope's sleep. Immutable. */
public final class InputPins {
    static final String TAGS_KEY = "fifo.tags";
    /** A label's place is the mask of {@link Samples#tags}. */
    private static final List<String> TAGS = Arrays.asList("none", "int1", "int2", "both");
    /** A label's place is the pin's level and edge bits in INT_OUT_CTRL. */
    private static final List<String> SENSES = Arrays.asList("low", "falling", "high", "rising");

    private final int tags;
    private final int inputs;
    private final int senses;

    InputPins(ConfigValues values, GyroSleep sleep) {
        tags = TAGS.indexOf(values.choice(TAGS_KEY, "none", TAGS, Function.identity()));
        inputs = tags | (sleep.listensTo("int1") ? 1 : 0) | (sleep.listensTo("int2") ? 2 : 0);
        int int1 = SENSES.indexOf(values.choice("int1.input", "high", SENSES, Function.identity()));
        int int2 = SENSES.indexOf(values.choice("int2.input", "high", SENSES, Function.identity()));
        senses = (has(InterruptPin.INT1) ? int1 : 0) | (has(InterruptPin.INT2) ? int2 << 4 : 0);
    }

    /** Returns whether a pin is an input, which the chip must never drive. */
    public boolean has(InterruptPin pin) {
        return (inputs & (pin == InterruptPin.INT1 ? 1 : 2)) != 0;
    }

    /** Returns the inputs, with INT1 in bit 0. */
    public int mask() {
        return inputs;
    }

    /** Returns those whose level goes into the FIFO, likewise. */
    public int tagMask() {
        return tags;
    }

    /** Returns the inputs' bits of INT_OUT_CTRL. */
    public int senseBits() {
        return senses;
    }
}
