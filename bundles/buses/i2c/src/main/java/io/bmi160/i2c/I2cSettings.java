package io.bmi160.i2c;

import io.bmi160.api.Bmi160;
import io.bmi160.linux.DeviceKind;
import io.bmi160.linux.ReadLimit;
import io.bmi160.support.config.ConfigValues;
import io.bmi160.support.config.Part;

/** The keys of {@code io.bmi160.i2c}. */
final class I2cSettings {
    static final String PID = "io.bmi160.i2c";
    static final Part<I2cSettings> PART =
            new Part<>(PID, "BMI160 on I2C", "Where on I2C a BMI160 is wired.", I2cSettings::new);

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
        sensor = values.sensor("The driver with the same sensor name uses this chip.");
        device = DeviceKind.device(
                values, "/dev/i2c-1", "The bus's device node, or a link to it. A Raspberry Pi has /dev/i2c-1.");
        address = values.key("address", "Address")
                .about("Set by the chip's pin SDO, which some boards call SA0. 68 and 104 are read as 0x68.")
                .options("0x68", "0x69")
                .labels("0x68 (SDO low)", "0x69 (SDO high)")
                .parsed(Address.SDO_LOW, Address::parse);
        watchdogMillis = values.key("watchdog.ms", "Watchdog (ms)")
                .about("The chip lets go of the bus when it has held it for this long. 0 is never.")
                .labels("Off", "1 ms", "50 ms")
                .choice(0, 0, 1, 50);
        speedHz = values.key("speed.hz", "Bus speed (Hz)")
                .about("States the bus's clock, from 10000, and does not change it. 0 asks the kernel."
                        + " A value below the true clock makes timestamps worse.")
                .wholeNumber(0, 0, FASTEST_HZ);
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
