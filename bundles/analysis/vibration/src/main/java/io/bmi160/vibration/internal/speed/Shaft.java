package io.bmi160.vibration.internal.speed;

import java.util.Optional;

/** What one window shows of the shaft. Immutable. */
public final class Shaft {
    /** For a monitor that is not told the range of speeds. */
    public static final Shaft NOT_SOUGHT = unknown("Set speed.min.rpm and speed.max.rpm to have the speed found.", 0);

    /** NaN while it is in doubt. */
    public final double hz;
    /** Why there is no speed, or that it is changing; empty at a steady speed. */
    public final Optional<String> doubt;
    /** The acceleration RMS that the clearest sign of a turning shaft would have at the top speed, on its strongest axis. */
    public final double atTopSpeedMps2;

    private Shaft(double hz, Optional<String> doubt, double atTopSpeedMps2) {
        this.hz = hz;
        this.doubt = doubt;
        this.atTopSpeedMps2 = atTopSpeedMps2;
    }

    public static Shaft steady(double hz, double atTopSpeedMps2) {
        return new Shaft(hz, Optional.empty(), atTopSpeedMps2);
    }

    static Shaft changing(double hz, double atTopSpeedMps2) {
        return new Shaft(hz, Optional.of("The speed is changing."), atTopSpeedMps2);
    }

    public static Shaft unknown(String why, double atTopSpeedMps2) {
        return new Shaft(Double.NaN, Optional.of(why), atTopSpeedMps2);
    }

    public boolean isSteady() {
        return !doubt.isPresent();
    }
}
