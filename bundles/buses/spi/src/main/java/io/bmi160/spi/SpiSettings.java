package io.bmi160.spi;

import io.bmi160.api.Bmi160;
import io.bmi160.linux.DeviceKind;
import io.bmi160.linux.ReadLimit;
import io.bmi160.support.config.ConfigValues;
import io.bmi160.support.config.Part;

/** The keys of {@code io.bmi160.spi}. */
final class SpiSettings {
    static final String PID = "io.bmi160.spi";
    static final Part<SpiSettings> PART =
            new Part<>(PID, "BMI160 on SPI", "Where on SPI a BMI160 is wired.", SpiSettings::new);

    /** Works over jumper wires, and carries the highest rates three times over. */
    private static final int DEFAULT_HZ = 1_000_000;

    private static final int SLOWEST_HZ = 10_000;
    private static final int FASTEST_HZ = 10_000_000;

    final String sensor;
    final String device;
    final int speedHz;
    final int mode;
    final int wires;
    /** 0 to have it learned. */
    final int maxReadBytes;

    SpiSettings(ConfigValues values) {
        sensor = values.sensor("The driver with the same sensor name uses this chip.");
        device = DeviceKind.device(
                values, "/dev/spidev0.0", "The device node: /dev/spidevB.C is chip select C of bus B.");
        speedHz = values.key("speed.hz", "Speed (Hz)")
                .about("The bus's clock. The default carries the chip's highest rates; more needs short wires."
                        + " With VDDIO under 1.71 V, stay at or below 7.5 MHz.")
                .wholeNumber(DEFAULT_HZ, SLOWEST_HZ, FASTEST_HZ);
        mode = values.key("mode", "Mode")
                .about("The chip takes either SPI mode, so change it only if the controller needs that.")
                .labels("0 (clock idles low)", "3 (clock idles high)")
                .choice(0, 0, 3);
        wires = values.key("wires", "Wires")
                .about("With 3 wires, data goes both ways on the chip's SDx. Not every controller can do that.")
                .labels("4 wires", "3 wires")
                .choice(4, 4, 3);
        maxReadBytes = ReadLimit.configuredBytes(values);
    }

    /** The defaults, on another device. */
    SpiSettings(String device) {
        this.device = device;
        sensor = Bmi160.DEFAULT_SENSOR;
        speedHz = DEFAULT_HZ;
        mode = 0;
        wires = 4;
        maxReadBytes = 0;
    }
}
