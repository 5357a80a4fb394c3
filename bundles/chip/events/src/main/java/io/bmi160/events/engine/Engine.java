package io.bmi160.events.engine;

import java.util.Locale;

/** The chip's motion engines, each with its flag in INT_STATUS_0 and INT_STATUS_1 and its bit in INT_MAP_0. */
public enum Engine {
    ANY_MOTION(0x0004, 0x04, "Any motion", "Reports that motion begins. It excludes significant motion."),
    SIGNIFICANT_MOTION(
            0x0002, 0x04, "Significant motion", "Reports motion that goes on for seconds. It excludes any motion."),
    SLOW_MOTION(0x8000, 0x08, "Slow motion", "Reports motion above a second threshold. It excludes no motion."),
    NO_MOTION(0x8000, 0x08, "No motion", "Reports that the device has come to rest. It excludes slow motion."),
    STEP(0x0001, 0x01, "Step", "Reports each step."),
    SINGLE_TAP(0x0020, 0x20, "Single tap", "Reports a knock."),
    DOUBLE_TAP(0x0010, 0x10, "Double tap", "Reports two knocks in a row."),
    ORIENTATION(0x0040, 0x40, "Orientation", "Reports which side has turned up."),
    FLAT(0x0080, 0x80, "Flat", "Reports that the device has been laid flat, on either face, or lifted from there."),
    LOW_G(0x0800, 0x01, "Low-g", "Reports free fall."),
    HIGH_G(0x0400, 0x02, "High-g", "Reports a shock or a high load.");

    /** The type of its events, and the beginning of its keys. */
    public final String type;

    final String title;
    final String about;
    final int mapBit;
    private final int flag;

    Engine(int flag, int mapBit, String title, String about) {
        this.type = name().toLowerCase(Locale.ROOT).replace('_', '.');
        this.flag = flag;
        this.mapBit = mapBit;
        this.title = title;
        this.about = about;
    }

    /** Returns whether the engine's flag is among those of one read. */
    public boolean isUp(int flags) {
        return (flags & flag) != 0;
    }
}
