package io.bmi160.driver.chip;

import java.io.IOException;

/** The bus works, but what comes over it is wrong. Users read the message, so it names the cause and the cure. */
public final class ChipFault extends IOException {
    private static final long serialVersionUID = 1L;

    /** Whether the chip has to be set up afresh. */
    public final boolean isLasting;
    /** What the bus carried, if lower rates would cure it; otherwise NaN. */
    public final double overloadBytesPerSecond;

    private ChipFault(String message, boolean isLasting, double overloadBytesPerSecond) {
        super(message);
        this.isLasting = isLasting;
        this.overloadBytesPerSecond = overloadBytesPerSecond;
    }

    /** Returns a fault that one disturbed transfer can explain, so that a second try is worth it. */
    public static ChipFault suspected(String message) {
        return new ChipFault(message, false, Double.NaN);
    }

    /** Returns a fault after which the chip has to be set up afresh. */
    public static ChipFault lasting(String message) {
        return new ChipFault(message, true, Double.NaN);
    }

    /** Returns the lasting fault of a bus that does not keep up with the FIFO. An unknown throughput is infinite. */
    public static ChipFault overload(String message, double carriedBytesPerSecond) {
        return new ChipFault(message, true, carriedBytesPerSecond);
    }
}
