package io.bmi160.attitude.filter;

/** Where each quantity begins in the filter's state. All have three components unless noted, and SI units with fields in µT. */
final class States {
    /** The small turn about east, north and up that the estimate lacks. */
    static final int TURN = 0;

    static final int YAW = TURN + 2;
    static final int VELOCITY = 3;
    static final int POSITION = 6;
    /** Those above follow from others as time passes. */
    static final int DRIVEN = 9;

    static final int ACCEL_BIAS = 9;
    static final int ACCEL_GAIN = 12;
    /** From the point that the device turns about to the sensor, along the sensor's axes. */
    static final int LEVER = 15;

    static final int GYRO_BIAS = 18;
    /** Nine, row by row: the errors of gain and of the axes' directions. */
    static final int GYRO_GAIN = 21;
    /** What is left of the magnetometer's offset after its calibration. */
    static final int IRON = 30;
    /** Two: the Earth's field to the north and upwards. */
    static final int FIELD = 33;
    /** How the field at this spot differs from that. */
    static final int LOCAL_FIELD = 35;
    /** One: how much older a field is than the magnetometer says, since the gyroscope's own delay is not published. */
    static final int FIELD_AGE = 38;

    static final int COUNT = 39;

    private States() {}
}
