package io.bmi160.driver.fifo;

/** Lets the tests of other packages stand in for the timeline. */
public final class Held {
    private Held() {}

    /** Returns samples whose counts are all 0. */
    public static HeldSamples zeros() {
        return new HeldSamples();
    }
}
