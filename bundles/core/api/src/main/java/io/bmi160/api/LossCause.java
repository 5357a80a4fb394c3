package io.bmi160.api;

/** Why samples are missing. Later versions may add causes. */
public enum LossCause {
    /** The host did not read the chip's FIFO in time. */
    FIFO_OVERFLOW,

    /** This listener fell too far behind. Other listeners got the samples. */
    SLOW_LISTENER,

    /** A transfer failed, or its bytes made no sense. */
    BUS_FAULT,

    /** The samples were read, but their time or scale was in doubt. */
    UNCERTAIN,

    /** The sensor was down and had to be set up again. */
    OUTAGE,

    /** The sensor was paused on request, as for a self-test or a calibration. Nothing went wrong. */
    PAUSE,
    /** The samples were withheld, because a sensor had just woken or its filter had changed. Nothing went wrong. */
    SETTLING,

    /** The recording that feeds the sensor has no rows there. */
    NOT_RECORDED
}
