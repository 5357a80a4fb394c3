package io.bmi160.itests.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import io.bmi160.api.SampleBatch;
import io.bmi160.api.SampleListener;
import io.bmi160.api.bus.BusClock;
import io.bmi160.api.bus.BusConnection;
import io.bmi160.api.bus.BusConnector;
import io.bmi160.api.bus.BusException;
import io.bmi160.api.bus.BusType;
import io.bmi160.api.bus.InterruptPin;
import io.bmi160.driver.Driver;
import io.bmi160.driver.settings.DriverSettings;
import io.bmi160.runtime.Sensor;
import io.bmi160.simulator.SimulatedChip;
import io.bmi160.support.config.CheckedConfig;
import io.bmi160.support.state.StateDirectory;
import io.bmi160.testkit.SimulatedSensor;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What streaming costs with both sensors at 1600 Hz and 20 ms of latency, as far as that can be counted. */
class SteadyCostTest implements SampleListener {
    private static final Map<String, Object> KEYS =
            Map.of("accel.rate.hz", 1600, "gyro.rate.hz", 1600, "latency.ms", 20);
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    private final AtomicLong batches = new AtomicLong();
    private final AtomicLong samples = new AtomicLong();
    private volatile long listenerBytes;
    private long simulatorBytes;

    @ParameterizedTest
    @CsvSource({"SPI, false", "SPI, true", "I2C, false", "I2C, true"})
    void theBusCarriesLittleBesidesThePayload(Bus bus, boolean hasLine) {
        SimulatedChip.Builder builder = bus.chip();
        SimulatedChip chip = (hasLine ? builder.interruptLine(InterruptPin.INT1, false, false) : builder).build();
        try (SimulatedSensor sensor = new SimulatedSensor(chip).set(KEYS)) {
            sensor.run(Duration.ofSeconds(1)).listen(this);
            long transfers = -chip.transfers();
            long bytes = -chip.busBytes();
            sensor.run(Duration.ofSeconds(4));
            transfers += chip.transfers();
            // A read on I2C sends the chip's address twice.
            bytes += chip.busBytes() + (bus == Bus.I2C ? 2 * transfers : 0);

            assertThat(samples.get()).isBetween(6300L, 6500L);
            assertThat((double) bytes / samples.get()).isBetween(13.0, 1.25 * 12);
            assertThat((double) transfers / batches.get()).isLessThanOrEqualTo(3);
        }
    }

    @Test
    void nothingIsAllocatedFromTheBusToAListener() throws InterruptedException {
        Sensor sensor = new Sensor("imu0");
        Driver driver = new Driver(sensor, new StateDirectory(Path.of("target/no-state")));
        driver.settings.configure(new CheckedConfig<>(KEYS, DriverSettings::new).settings(), null);
        driver.attach(new MeteredBus(Bus.SPI.chip().build().connector()));
        sensor.sampleListeners.add(this);
        try {
            runUntilBatch(sensor, 50);
            long before = allocatedBytes();
            runUntilBatch(sensor, 550);

            // The smallest object in every batch would make 8000. The JVM may allocate a little when it compiles.
            assertThat(allocatedBytes() - before).isLessThan(4000);
        } finally {
            sensor.stop();
            sensor.sampleListeners.close();
        }
    }

    @Override
    public void onSamples(SampleBatch batch) {
        listenerBytes = THREADS.getCurrentThreadAllocatedBytes();
        samples.addAndGet(batch.accel().size());
        batches.incrementAndGet();
    }

    private void runUntilBatch(Sensor sensor, int count) throws InterruptedException {
        for (int step = 0; batches.get() < count && step < 10 * count; step++) {
            sensor.await(sensor.step());
            sensor.sampleListeners.awaitIdle(Long.MAX_VALUE / 2);
        }
        if (batches.get() < count) {
            throw new AssertionError("The sensor does not stream: " + sensor.status());
        }
    }

    private long allocatedBytes() {
        return THREADS.getCurrentThreadAllocatedBytes() - simulatorBytes + listenerBytes;
    }

    /** Keeps apart what the simulated chip allocates, which it does only within a transfer. */
    private final class MeteredBus implements BusConnector, BusConnection {
        private final BusConnector connector;
        private BusConnection connection;

        MeteredBus(BusConnector connector) {
            this.connector = connector;
        }

        @Override
        public void transfer(byte[] write, int writeLength, byte[] read, int readLength) throws BusException {
            long before = THREADS.getCurrentThreadAllocatedBytes();
            connection.transfer(write, writeLength, read, readLength);
            simulatorBytes += THREADS.getCurrentThreadAllocatedBytes() - before;
        }

        @Override
        public BusConnection open() throws BusException {
            connection = connector.open();
            return this;
        }

        @Override
        public String sensor() {
            return connector.sensor();
        }

        @Override
        public String description() {
            return connector.description();
        }

        @Override
        public BusClock clock() {
            return connector.clock();
        }

        @Override
        public BusType type() {
            return connection.type();
        }

        @Override
        public int speedHz() {
            return connection.speedHz();
        }

        @Override
        public int maxReadBytes() {
            return connection.maxReadBytes();
        }

        @Override
        public void close() {
            connection.close();
        }
    }
}
