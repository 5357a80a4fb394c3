package io.bmi160.driver.chip;

import java.io.IOException;

/** The bus works, but what comes over it is wrong. Users read the message, so it names the cause and the cure. */
public final class ChipFault extends IOException {
    private static final long serialVersionUID = 1L;

    /** Whether the chip has to be set up afresh. */
    public final boolean isLasting;
    /** Whether lower rates would cure it. */
    public final boolean isOverload;

    private ChipFault(String message, boolean isLasting, boolean isOverload) {
        super(message);
        this.isLasting = isLasting;
        this.isOverload = isOverload;
    }

    /** Returns a fault that one disturbed transfer can explain, so that a second try is worth it. */
    public static ChipFault suspected(String message) {
        return new ChipFault(message, false, false);
    }

    /** Returns a fault after which the chip has to be set up afresh. */
    public static ChipFault lasting(String message) {
        return new ChipFault(message, true, false);
    }

    /** Returns the lasting fault of a bus that does not keep up with the FIFO. */
    public static ChipFault overload(String message) {
        return new ChipFault(message, true, true);
    }
}
