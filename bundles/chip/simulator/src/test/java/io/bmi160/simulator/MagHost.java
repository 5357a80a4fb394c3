package io.bmi160.simulator;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The least of a driver for a BMM150 behind a BMI160, after Bosch's set-up sequence. */
final class MagHost {
    final Host host;

    MagHost(Host host) {
        this(host, 0x10);
    }

    MagHost(Host host, int address) {
        this.host = host.write(0x7E, 0x19).waitMicros(800).setAll(0x4B, address << 1, 0x6B, 0x20, 0x4C, 0x83);
    }

    static MagHost awake(SimulatedChip.Builder builder) {
        return new MagHost(Host.of(builder)).on();
    }

    MagHost on() {
        return write(0x4B, 0x01).pause(3_000);
    }

    MagHost preset(int repXy, int repZ) {
        return write(0x51, repXy).write(0x52, repZ);
    }

    MagHost pause(long micros) {
        host.waitMicros(micros);
        return this;
    }

    MagHost write(int register, int value) {
        host.setAll(0x4F, value, 0x4E, register);
        return this;
    }

    byte[] read(int register) {
        return host.set(0x4D, register).read(0x04, 8);
    }

    int get(int register) {
        return read(register)[0] & 0xFF;
    }

    /** Goes to data mode. */
    Host stream(int rateCode, int offsetAndBurst) {
        return write(0x4C, 0x02).host.setAll(0x4D, 0x42, 0x44, rateCode, 0x4C, offsetAndBurst);
    }

    /** Makes one forced measurement, with the given bits for the coil. */
    double[] measure(int coil) {
        return compensate(trim(), write(0x4C, coil << 6 | 0x02).pause(50_000).read(0x42));
    }

    /** Returns registers 0x5D to 0x74. */
    byte[] trim() {
        return ByteBuffer.allocate(24)
                .put(read(0x5D))
                .put(read(0x65))
                .put(read(0x6D))
                .array();
    }

    /** The published compensation. {@code Bmm150Test} holds it to figures from Bosch's own code. */
    static double[] compensate(byte[] trimBytes, byte[] dataBytes) {
        ByteBuffer trim =
                ByteBuffer.allocate(0x80).order(ByteOrder.LITTLE_ENDIAN).put(0x5D, trimBytes);
        ByteBuffer data = ByteBuffer.wrap(dataBytes).order(ByteOrder.LITTLE_ENDIAN);
        double r = data.getChar(6) >> 2;
        double xyz1 = trim.getChar(0x6C) & 0x7FFF;
        double q = xyz1 / r - 1;
        double g = 256 + (trim.get(0x71) & 0xFF) * q + trim.get(0x70) * q * q;
        return new double[] {
            (data.getShort(0) >> 3) * g * (trim.get(0x64) + 160) / 131_072 + trim.get(0x5D) / 2.0,
            (data.getShort(2) >> 3) * g * (trim.get(0x65) + 160) / 131_072 + trim.get(0x5E) / 2.0,
            (131_072.0 * ((data.getShort(4) >> 1) - trim.getShort(0x62)) - trim.getShort(0x6E) * (r - xyz1))
                    / (64 * (trim.getShort(0x68) + trim.getChar(0x6A) * r / 32_768))
        };
    }
}
