package io.bmi160.i2c;

import io.bmi160.api.Bmi160;
import io.bmi160.linux.DeviceKind;
import io.bmi160.linux.ReadLimit;
import io.bmi160.support.config.ConfigValues;
import java.util.Arrays;

/** The keys of {@code io.bmi160.i2c}. */
final class I2cSettings {
    private static final int SLOWEST_HZ = 10_000;
    private static final int FASTEST_HZ = 1_000_000;

    final String sensor;
    final String device;
    final Address address;
    final int watchdogMillis;
    /** 0 to ask the kernel. */
    final int speedHz;
    /** 0 to have it learned. */
    final int maxReadBytes;

    I2cSettings(ConfigValues values) {
        sensor = values.sensor();
        device = DeviceKind.device(values, "/dev/i2c-1");
        address = values.parsed("address", Address.SDO_LOW, Address::parse);
        watchdogMillis = values.choice("watchdog.ms", 0, Arrays.asList(0, 1, 50), String::valueOf);
        speedHz = values.wholeNumber("speed.hz", 0, 0, FASTEST_HZ);
        if (speedHz > 0 && speedHz < SLOWEST_HZ) {
            values.refuse("speed.hz", "use 0 to ask the kernel, or at least " + SLOWEST_HZ + ", such as 400000");
        }
        maxReadBytes = ReadLimit.configuredBytes(values);
    }

    /** The defaults, at another place. */
    I2cSettings(String device, Address address) {
        this.device = device;
        this.address = address;
        sensor = Bmi160.DEFAULT_SENSOR;
        watchdogMillis = 0;
        speedHz = 0;
        maxReadBytes = 0;
    }
}
