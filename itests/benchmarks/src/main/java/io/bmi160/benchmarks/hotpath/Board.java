package io.bmi160.benchmarks.hotpath;

import io.bmi160.api.SampleListener;
import io.bmi160.api.SensorState;
import io.bmi160.api.bus.BusClock;
import io.bmi160.api.bus.BusConnector;
import io.bmi160.driver.Driver;
import io.bmi160.driver.settings.DriverSettings;
import io.bmi160.gpio.GpioOnMachine;
import io.bmi160.i2c.I2cOnMachine;
import io.bmi160.linux.Claims;
import io.bmi160.linux.DeviceNode;
import io.bmi160.linux.Kernel;
import io.bmi160.linux.Machine;
import io.bmi160.runtime.Sensor;
import io.bmi160.simulator.SimulatedChip;
import io.bmi160.spi.SpiOnMachine;
import io.bmi160.support.config.CheckedConfig;
import io.bmi160.support.state.StateDirectory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** A machine with a simulated chip in real time, which the real bus bundles reach by real system calls. */
final class Board implements Machine {
    private static final Map<String, Integer> MAJORS =
            Map.of("/dev/spidev0.0", 153, "/dev/i2c-1", 89, "/dev/gpiochip0", 254);
    private static final int CHARACTER_DEVICE = 0x2000;

    final ChipDevices devices;
    final EdgePipe line;

    private final Wiring wiring;
    private final Meter meter;
    private final Path root = Files.createTempDirectory("bmi160-board");
    private final Claims claims = new Claims();
    private final BenchKernel kernel;
    private final Sensor sensor = new Sensor("imu0");
    private final Driver driver = new Driver(sensor, new StateDirectory(Path.of("target/no-state")));

    Board(Wiring wiring, Meter meter) throws IOException, InterruptedException {
        this.wiring = wiring;
        this.meter = meter;
        Kernel real = Machine.local().kernel();
        if (real.wordBytes() != Long.BYTES) {
            throw new IOException("This benchmark needs a 64-bit JVM.");
        }
        Files.createDirectory(file("/dev"));
        for (String node : MAJORS.keySet()) {
            Files.createFile(file(node));
        }
        if (new ProcessBuilder("mkfifo", root + EdgePipe.PATH)
                        .inheritIO()
                        .start()
                        .waitFor()
                != 0) {
            throw new IOException("mkfifo cannot make a pipe in " + root + ". Set java.io.tmpdir to another folder.");
        }
        SimulatedChip chip =
                wiring.chip().driftPpm(3000).clock(BusClock.system()).build();
        devices = new ChipDevices(chip.connector().open());
        kernel = new BenchKernel(real, root, devices, meter);
        line = new EdgePipe(kernel, chip.interrupts().open());
    }

    BusConnector bus() {
        Map<String, ?> keys = Map.of("speed.hz", wiring.speedHz);
        return wiring.isI2c() ? I2cOnMachine.connector(this, keys) : SpiOnMachine.connector(this, keys);
    }

    /** Attaches the driver, with a listener on a thread of its own. */
    void attachDriver(SampleListener listener) {
        driver.settings.configure(new CheckedConfig<>(Wiring.KEYS, DriverSettings::new).settings(), null);
        driver.attach(bus());
        driver.attachLines(wiring.hasLine ? GpioOnMachine.connector(this, Map.of("int1.line", "0")) : null);
        sensor.sampleListeners.add(listener);
    }

    /** Is the chip's thread for a while. */
    void runDriver(Duration duration) {
        long endNanos = System.nanoTime() + duration.toNanos();
        while (System.nanoTime() - endNanos < 0) {
            sensor.await(sensor.step());
        }
    }

    /** Returns what this thread has used up so far, without the simulator's share. */
    long used() {
        return meter.ofThisThread() - kernel.usedByDevices();
    }

    /** Throws unless the driver streams, and by interrupt where there is a line. */
    void requireSoundDriver() {
        if (sensor.status().state() != SensorState.RUNNING
                || (wiring.hasLine && sensor.status().interrupts() == 0)) {
            throw new IllegalStateException("The driver does not run as it should: " + sensor.status());
        }
    }

    void dismantle() throws IOException, InterruptedException {
        sensor.stop();
        sensor.sampleListeners.close();
        line.stop();
        for (String node : MAJORS.keySet()) {
            Files.delete(file(node));
        }
        for (String path : List.of(EdgePipe.PATH, "/dev", "")) {
            Files.delete(file(path));
        }
    }

    @Override
    public Kernel kernel() {
        return kernel;
    }

    @Override
    public DeviceNode node(String path) {
        return new DeviceNode(path, CHARACTER_DEVICE, MAJORS.getOrDefault(path, 0) << 8, "root");
    }

    @Override
    public Path file(String path) {
        return Path.of(root + path);
    }

    @Override
    public String user() {
        return Machine.local().user();
    }

    @Override
    public Claims claims() {
        return claims;
    }
}
