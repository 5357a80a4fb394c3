package io.bmi160.simulator;

/**
 * What a real chip may do, for all that the datasheet and the public captures say. Each switch picks the other reading
 * of one open question, and a driver has to work both ways.
 */
public enum Quirk {
    /** A read of an empty FIFO gives a time frame. Otherwise one comes only after another frame. */
    TIME_FRAME_WHEN_EMPTY,

    /** The skip frame takes no FIFO memory, so FIFO_LENGTH can reach 1026. Otherwise it stays within 1024. */
    SKIP_FRAME_PASSES_CAPACITY,

    /** Overflow and the full flag reckon with frames of 21 bytes. Otherwise with the largest that is configured. */
    LARGEST_FRAME_IS_21_BYTES,

    /** A sample appears at a random moment up to one tick after its grid time. Otherwise exactly on it. */
    FRAME_ENTERS_LATE,

    /** A running sensor makes one more sample with its old settings. Otherwise a change applies at once. */
    CHANGE_WAITS_FOR_SAMPLE,

    /** Every change gets its own input-change frame. Otherwise changes with no data between them share one. */
    SEPARATE_CHANGE_FRAMES,

    /** What follows the FIFO's end marker looks like data frames. Otherwise it is {@code 00 80}, repeated. */
    GARBAGE_AFTER_END,

    /** A headerless FIFO gives {@code 80 00} past its end. Otherwise {@code 00 80}. */
    HEADERLESS_END_SWAPPED,

    /** The watermark flag is set when the fill level equals the watermark. Otherwise only above it. */
    WATERMARK_AT_EQUALITY,

    /** The FIFO can be read while the gyroscope is in fast start-up. Otherwise that is as good as suspend. */
    FIFO_READABLE_IN_FAST_STARTUP,

    /** A soft reset leaves sensortime running. Otherwise it starts again from 0. */
    SOFT_RESET_KEEPS_SENSORTIME,

    /** ERR_REG shows an illegal setting for as long as it stands. Otherwise only until the first read. */
    STANDING_ERROR_RETURNS,

    /** Averaging too long for low power sets an error and stops the data. Otherwise it runs, in normal mode. */
    LONG_AVERAGING_IS_ERROR,

    /** PMU_STATUS shows a low-power accelerometer as normal while the gyroscope is on. Otherwise as commanded. */
    GYRO_HIDES_LOW_POWER,

    /** Suspending takes 3 ms for the accelerometer and 80 ms for the gyroscope. Otherwise 0.3 ms. */
    SLOW_SUSPEND,

    /** Command 0xB1 also restarts what the engines were timing or counting. Otherwise it only clears the flags. */
    INTERRUPT_RESET_RESTARTS_TIMERS,

    /** No-motion gives a short event after each delay of rest. Otherwise its flag stays up until motion. */
    NO_MOTION_REPEATS,

    /** The orientation and flat flags obey the latch. Otherwise they last one sample, whatever its mode. */
    ORIENTATION_AND_FLAT_LATCH,

    /** Significant motion's times are multiples of 1.28 s and 0.24 s. Otherwise of 1.5 s and 0.25 s. */
    SHORT_SIGNIFICANT_MOTION_TIMES,

    /** Turning the step counter off clears it. Otherwise turning it on does. */
    STEP_COUNT_CLEARS_WHEN_DISABLED,

    /** ERR_REG never tells of the secondary bus. Otherwise bit 5 shows no answer, and bit 7 data that was not ready. */
    SECONDARY_ERRORS_ARE_SILENT,

    /** A secondary read that gets no answer leaves DATA as it was. Otherwise it gives zeros. */
    FAILED_MAG_READ_KEEPS_DATA,

    /** In data mode, a read that gets no answer makes no sample. Otherwise it makes one like any other. */
    FAILED_MAG_READ_GIVES_NO_SAMPLE,

    /** Data mode always reads 8 bytes. Otherwise as many as the burst length says. */
    MAG_DATA_MODE_IGNORES_BURST,

    /** The BMM150 keeps its registers in suspend. Otherwise they go back to their reset values. */
    MAG_SUSPEND_KEEPS_SETTINGS,

    /** A trigger makes a BMM150 that is measuring begin again. Otherwise it is ignored. */
    MAG_TRIGGER_RESTARTS_MEASUREMENT,

    /** Offset compensation with the gyroscope takes 300 to 700 ms, as on some real chips. Otherwise 250 ms. */
    SLOW_GYRO_COMPENSATION,

    /** The self-test's sign bit deflects the positive way. Otherwise the negative way, as Bosch's driver expects. */
    SELF_TEST_SIGN_AS_IN_DATASHEET,

    /** The gyroscope's self-test, which watches the drive, passes with a dead axis. Otherwise it fails. */
    GYRO_SELF_TEST_MISSES_DEAD_AXIS,

    /** A tag is always the pin's level. Otherwise, with the edge bit, it tells of a rise since the frame before. */
    TAG_IGNORES_EDGE_BIT,

    /** The PMU trigger acts only as a condition begins. Otherwise for as long as it holds, even against a command. */
    PMU_TRIGGER_ACTS_ON_CHANGE_ONLY,

    /** Commands are dropped while the PMU trigger changes the gyroscope's mode. Otherwise they are carried out. */
    PMU_TRIGGER_DROPS_COMMANDS,

    /** The PMU trigger's interrupt also comes when the gyroscope goes to sleep. Otherwise only when it wakes. */
    PMU_INTERRUPT_ON_SLEEP_TOO,

    /** FIFO_LENGTH is as of the start of a burst, like the sensortime. Otherwise as of its own first byte. */
    FIFO_LENGTH_FROZEN_WITH_BURST,
    /** The time frame holds the counter as of its own first byte. Otherwise as of that of the last data frame. */
    TIME_FRAME_LATCHED_LATE,
    /** A burst that starts at SENSORTIME gives each byte as of its own moment. Otherwise all as of its start. */
    SENSORTIME_TEARS,
    /** SPI works only 150 µs after the transfer that selects it, as on one board. Otherwise at once. */
    SLOW_SPI_SELECTION,
    /** The step counter counts only while the step detector is enabled. Otherwise also without it. */
    STEP_COUNTER_NEEDS_DETECTOR,
    /** Offset compensation holds the data registers and their ready bits. Otherwise samples go on. */
    COMPENSATION_STOPS_DATA,
    /** Samples grow from 0 to their value after a start or a new cut-off. Otherwise they are right at once. */
    FILTERS_SETTLE_SLOWLY,
    /** A frame can be read 3 ticks after its grid time, 6 with the magnetometer and 16 in low power. Otherwise at once. */
    FRAME_TAKES_TICKS,
    /** Sensortime skips 64 ticks when the accelerometer or the gyroscope leaves suspend. Otherwise it runs evenly. */
    SENSORTIME_STEPS_AT_START,
    /** The clock is 7 % slower while the gyroscope is suspended. Otherwise it is as the builder says. */
    SLOW_RC_OSCILLATOR,
    /** FIFO_LENGTH reads 0 while the accelerometer is in low power. Otherwise it is right in every mode. */
    FIFO_LENGTH_ZERO_IN_LOW_POWER,
    /** ERR_REG shows error code 1 although the settings are legal and the data sound. Otherwise it shows none. */
    SPURIOUS_ERROR_CODE
}
