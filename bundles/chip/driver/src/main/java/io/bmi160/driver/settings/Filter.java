package io.bmi160.driver.settings;

import java.util.Locale;

/** A low-pass filter mode, with its code in ACC_CONF and GYR_CONF. Oversampling halves or quarters the bandwidth. */
public enum Filter {
    NORMAL(2),
    OSR2(1),
    OSR4(0),
    /** The FIFO takes the data from before the filter, which is left in its normal mode for the engines. */
    NONE(2);

    final int code;

    Filter(int code) {
        this.code = code;
    }

    String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
