package io.bmi160.events.engine;

import java.util.Arrays;

/** Which samples a group of engines works on: those of the stream, or those from before its filter. */
final class Source {
    private static final double UNFILTERED_HZ = 1600;

    private final Choice<String> choice;
    private final boolean prefersUnfiltered;

    Source(KeyGroup keys, String engines, boolean prefersUnfiltered) {
        String auto = prefersUnfiltered ? "unfiltered, unless the accelerometer undersamples" : "filtered";
        this.choice = keys.choice(
                "source",
                "The samples for " + engines + ". Auto is " + auto + ".",
                "auto",
                Arrays.asList("auto", "filtered", "unfiltered"));
        this.prefersUnfiltered = prefersUnfiltered;
    }

    /** Sets the group's bit, and returns the rate of its samples. */
    double select(EngineSetup setup, int register, int bit) {
        boolean available = !setup.chip.isAccelUndersampled();
        boolean unfiltered = choice.is("auto") ? prefersUnfiltered && available : choice.is("unfiltered");
        if (unfiltered && !available) {
            setup.refuse(choice.key, "the accelerometer has no unfiltered data while it undersamples, so use auto");
        }
        setup.set(register, bit, unfiltered);
        setup.usesUnfilteredData = unfiltered;
        setup.show(choice.key, unfiltered ? "unfiltered" : "filtered");
        return unfiltered ? UNFILTERED_HZ : setup.chip.accelRateHz();
    }
}
