package io.bmi160.driver.settings;

import io.bmi160.support.config.ConfigValues;

/** An output data rate, with its code in ACC_CONF, GYR_CONF and MAG_CONF. */
public enum Rate {
    OFF(0),
    HZ_0_78(1),
    HZ_1_56(2),
    HZ_3_125(3),
    HZ_6_25(4),
    HZ_12_5(5),
    HZ_25(6),
    HZ_50(7),
    HZ_100(8),
    HZ_200(9),
    HZ_400(10),
    HZ_800(11),
    HZ_1600(12),
    HZ_3200(13),
    /** Only the gyroscope's unfiltered data has this rate, and no register has this code. */
    HZ_6400(14);

    final int code;

    Rate(int code) {
        this.code = code;
    }

    /** Returns the nominal rate; 0 for {@link #OFF}. */
    public double hz() {
        return this == OFF ? 0 : 100.0 / 256 * (1 << code);
    }

    /** Returns the period in sensortime ticks. It is a power of two, and samples fall on its multiples. */
    public int periodTicks() {
        return 1 << (16 - code);
    }

    /** Returns the rate as a configuration names it. */
    public String label() {
        return ConfigValues.format(hz());
    }
}
