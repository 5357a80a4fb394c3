package io.bmi160.driver.settings;

/** How one sensor measures, and which of its samples go into the FIFO. Immutable. */
public final class StreamSettings {
    /** 2.5 mg of noise, and 41 µA at 50 Hz. */
    public static final int USUAL_AVERAGING = 4;

    private static final int UNDERSAMPLING = 0x80;
    private static final int FILTERED_DATA = 0x08;
    /** The 50 ms that Android's context hub waits after a start. */
    private static final int START_TICKS = 1280;
    /** At the highest rates the cut-off no longer rises with the rate. */
    private static final int SHORTEST_SETTLING_TICKS = 64;

    /** The rate in the FIFO. */
    public final Rate rate;
    /** The rate of the data registers and the engines. */
    public final Rate sensorRate;

    private final Filter filter;
    /** Of how many readings a sample is the mean; 0 if the sensor does not undersample. */
    public final int averaging;

    private final int downsampling;
    public final Range range;

    /** Combines a rate, a filter and a range that belong to the same sensor. */
    public StreamSettings(Rate rate, Filter filter, Range range) {
        this(rate, rate, filter, 0, 1, range);
    }

    /** With {@code averaging} above 0 the sensor undersamples. The FIFO takes one of {@code downsampling} samples. */
    public StreamSettings(Rate rate, Rate sensorRate, Filter filter, int averaging, int downsampling, Range range) {
        this.rate = rate;
        this.sensorRate = sensorRate;
        this.filter = filter;
        this.averaging = averaging;
        this.downsampling = downsampling;
        this.range = range;
    }

    /** Returns whether the stream is to deliver samples. */
    public boolean isOn() {
        return rate != Rate.OFF;
    }

    /** Returns the value of ACC_CONF or GYR_CONF. */
    public int confValue() {
        int mode = averaging > 0 ? UNDERSAMPLING | Integer.numberOfTrailingZeros(averaging) << 4 : filter.code << 4;
        return mode | sensorRate.code;
    }

    /** Returns the sensor's half of FIFO_DOWNS. */
    public int downsValue() {
        return (filter == Filter.NONE ? 0 : FILTERED_DATA) | Integer.numberOfTrailingZeros(downsampling);
    }

    /** Returns whether the FIFO gets just what the data registers get. */
    public boolean isPlain() {
        return downsValue() == FILTERED_DATA;
    }

    /** Returns for how many ticks the stream is unsettled after a change of rate or filter. Bosch gives no time. */
    public long settlingTicks() {
        // The cut-off is about 0.4 times the rate, and the filter needs one and a half of its cycles.
        return averaging > 0 || filter == Filter.NONE
                ? 0
                : (4L * sensorRate.periodTicks() + SHORTEST_SETTLING_TICKS) * oversampling();
    }

    /** Returns that for a start. A gyroscope in fast start-up is vibrating already, so only its filter starts. */
    public long startTicks(boolean fromFastStartup) {
        return Math.max(settlingTicks(), fromFastStartup ? 0 : START_TICKS);
    }

    /** Returns how long the motion engines wait after a start or a change. A slope shows even the last of the ringing. */
    public long enginesWaitNanos() {
        // A mean has no memory.
        int periods = averaging > 0 ? 2 : 4 + 4 * oversampling();
        return isOn() ? (long) (periods * 1e9 / sensorRate.hz()) : 0;
    }

    private int oversampling() {
        return filter == Filter.OSR4 ? 4 : filter == Filter.OSR2 ? 2 : 1;
    }

    /** Returns these settings with the sensor suspended. */
    public StreamSettings off() {
        return new StreamSettings(Rate.OFF, Filter.NORMAL, range);
    }

    /** Returns these settings with another range. */
    public StreamSettings with(Range otherRange) {
        return new StreamSettings(rate, sensorRate, filter, averaging, downsampling, otherRange);
    }
}
