package io.bmi160.events.engine;

import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A key that names the user's axes which an engine watches. */
final class AxisSet {
    private static final String[] SETS = {"xyz", "xy", "xz", "yz", "x", "y", "z"};

    private final String key;
    private final String userAxes;

    AxisSet(KeyGroup keys) {
        key = keys.name("axes");
        userAxes = keys.key("axes", "The axes that are watched.").options(SETS).parsed(Axes.NAMES, AxisSet::parse);
    }

    /** Sets the enable bits of the chip's x, y and z, which are the lowest three of a register. */
    void enable(EngineSetup setup, int register) {
        int bits = 0;
        for (int chipAxis = 0; chipAxis < 3; chipAxis++) {
            bits |= setup.axes.liesIn(chipAxis, userAxes) ? 1 << chipAxis : 0;
        }
        if (Integer.bitCount(bits) != userAxes.length()) {
            setup.refuseForMount(
                    key, "the chip watches only its own axes, and the driver's mount puts these askew, so use xyz");
        }
        setup.set(register, 0x07, bits);
    }

    private static String parse(String text) {
        String letters = text.toLowerCase(Locale.ROOT).replaceAll("[\\s,]", "");
        String sorted = Stream.of("x", "y", "z").filter(letters::contains).collect(Collectors.joining());
        if (sorted.isEmpty() || sorted.length() != letters.length()) {
            throw new IllegalArgumentException("use one of " + String.join(", ", SETS));
        }
        return sorted;
    }
}
