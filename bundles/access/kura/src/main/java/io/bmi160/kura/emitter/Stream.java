package io.bmi160.kura.emitter;

import io.bmi160.api.StreamType;

/** The names under which a stream is emitted. Those of its axes, and their decimals, are a recording's. */
enum Stream {
    ACCEL(StreamType.ACCEL, "Acceleration", "accel", "a", "mps2", 5),
    GYRO(StreamType.GYRO, "Angular rate", "gyro", "g", "radps", 6),
    MAG(StreamType.MAG, "Magnetic field", "mag", "m", "ut", 4);

    static final int AXES = 3;

    final StreamType type;
    final String label;
    final String enabledKey;
    final String lostName;
    final int decimals;
    private final String xName;
    private final String yName;
    private final String zName;

    Stream(StreamType type, String label, String word, String letter, String unit, int decimals) {
        this.type = type;
        this.label = label;
        this.decimals = decimals;
        enabledKey = word + ".enabled";
        lostName = word + "_lost";
        xName = letter + "x_" + unit;
        yName = letter + "y_" + unit;
        zName = letter + "z_" + unit;
    }

    String axisName(int axis) {
        return axis == 0 ? xName : axis == 1 ? yName : zName;
    }
}
