package io.bmi160.driver.chip;

import java.io.IOException;

/** The bus works, but what comes over it is wrong. Users read the message, so it names the cause and the cure. */
public final class ChipFault extends IOException {
    private static final long serialVersionUID = 1L;

    private enum Kind {
        SUSPECTED,
        LASTING,
        OVERLOAD
    }

    private final Kind kind;

    private ChipFault(String message, Kind kind) {
        super(message);
        this.kind = kind;
    }

    /** Returns a fault that one disturbed transfer can explain, so that a second look is worth it. */
    public static ChipFault suspected(String message) {
        return new ChipFault(message, Kind.SUSPECTED);
    }

    /** Returns a fault after which the chip has to be set up afresh. */
    public static ChipFault lasting(String message) {
        return new ChipFault(message, Kind.LASTING);
    }

    /** Returns the lasting fault of a bus that does not keep up with the FIFO. */
    public static ChipFault overload(String message) {
        return new ChipFault(message, Kind.OVERLOAD);
    }

    /** Returns whether the chip has to be set up afresh. */
    public boolean isLasting() {
        return kind != Kind.SUSPECTED;
    }

    /** Returns whether lower rates would cure it. */
    public boolean isOverload() {
        return kind == Kind.OVERLOAD;
    }
}
