package io.bmi160.driver.interrupt;

/** Is shown the interrupt flags, and told when the engines behind them start. No method throws. */
public interface FlagListener {
    /** The engines have been turned on, so flags from before mean nothing. */
    void enginesStarted();

    /** They run as the plan wants them. */
    void enginesMatch();

    /** Takes a reading, which is valid only during the call. Returns whether the latch is to be reset. */
    boolean onFlags(FlagReading reading);
}
