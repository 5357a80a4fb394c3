package io.bmi160.spi;

import io.bmi160.api.Bmi160;
import io.bmi160.linux.DeviceKind;
import io.bmi160.linux.ReadLimit;
import io.bmi160.support.config.ConfigValues;
import java.util.Arrays;

/** The keys of {@code io.bmi160.spi}. */
final class SpiSettings {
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
        sensor = values.sensor();
        device = DeviceKind.device(values, "/dev/spidev0.0");
        speedHz = values.wholeNumber("speed.hz", DEFAULT_HZ, SLOWEST_HZ, FASTEST_HZ);
        mode = values.choice("mode", 0, Arrays.asList(0, 3), String::valueOf);
        wires = values.choice("wires", 4, Arrays.asList(4, 3), String::valueOf);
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
