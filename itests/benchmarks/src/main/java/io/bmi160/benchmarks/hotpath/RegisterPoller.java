package io.bmi160.benchmarks.hotpath;

import io.bmi160.api.bus.BusConnection;
import io.bmi160.api.bus.BusException;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;

/**
 * The least that a driver without the FIFO can do: sleep until the next period, read the 12 data bytes in one transfer,
 * and scale them. It has no second thread, checks nothing, and does not notice a sample that it misses or reads twice.
 */
final class RegisterPoller {
    private static final long PERIOD_NANOS = 625_000;
    private static final int GYRO_DATA = 0x0C;
    private static final int ACC_CONF = 0x40;
    private static final int GYR_CONF = 0x42;
    private static final int CMD = 0x7E;
    private static final int NORMAL_FILTER_1600_HZ = 0x2C;
    private static final int ACCEL_ON = 0x11;
    private static final int GYRO_ON = 0x15;
    private static final double RADPS_PER_COUNT = Math.toRadians(2000) / 32768;
    private static final double MPS2_PER_COUNT = 2 * 9.80665 / 32768;

    private final BusConnection bus;
    private final byte[] request;
    private final byte[] data = new byte[12];
    private final double[] values = new double[6];

    RegisterPoller(BusConnection bus, boolean i2c) throws BusException, InterruptedException {
        this.bus = bus;
        request = new byte[] {(byte) (i2c ? GYRO_DATA : GYRO_DATA | 0x80)};
        // The first transfer only switches a chip over to SPI.
        bus.transfer(request, 1, data, 1);
        write(CMD, ACCEL_ON);
        write(CMD, GYRO_ON);
        write(ACC_CONF, NORMAL_FILTER_1600_HZ);
        write(GYR_CONF, NORMAL_FILTER_1600_HZ);
    }

    /** Polls for a while, and returns how many samples it read. */
    long run(Duration duration) throws BusException {
        long endNanos = System.nanoTime() + duration.toNanos();
        long samples = 0;
        for (long nowNanos = System.nanoTime(); nowNanos - endNanos < 0; nowNanos = System.nanoTime()) {
            readAfter(PERIOD_NANOS - Math.floorMod(nowNanos, PERIOD_NANOS));
            samples++;
        }
        if (Math.abs(values[5] - 9.8) > 1) {
            throw new IllegalStateException("A chip that lies still gave " + values[5] + " m/s² along z");
        }
        return samples;
    }

    private void readAfter(long waitNanos) throws BusException {
        LockSupport.parkNanos(waitNanos);
        bus.transfer(request, 1, data, data.length);
        for (int i = 0; i < values.length; i++) {
            values[i] = ((data[2 * i] & 0xFF) | data[2 * i + 1] << 8) * (i < 3 ? RADPS_PER_COUNT : MPS2_PER_COUNT);
        }
    }

    private void write(int register, int value) throws BusException, InterruptedException {
        // The slowest command, which starts the gyroscope, takes 80 ms.
        Thread.sleep(100);
        bus.transfer(new byte[] {(byte) register, (byte) value}, 2, data, 0);
    }
}
