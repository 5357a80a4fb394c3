package io.bmi160.driver;

import io.bmi160.api.Sample;
import io.bmi160.api.SensorStatus;
import io.bmi160.api.bus.BusClock;
import io.bmi160.api.bus.BusConnector;
import io.bmi160.api.bus.InterruptConnector;
import io.bmi160.api.commissioning.Commissioning;
import io.bmi160.api.feature.ChipFeature;
import io.bmi160.driver.commission.Adjustments;
import io.bmi160.driver.commission.Commissioner;
import io.bmi160.driver.delivery.BatchMaker;
import io.bmi160.driver.feature.Features;
import io.bmi160.driver.job.ChipJobs;
import io.bmi160.driver.job.DrivenSensor;
import io.bmi160.driver.pacing.InterruptInput;
import io.bmi160.driver.settings.DriverSettings;
import io.bmi160.driver.settings.Mount;
import io.bmi160.runtime.Feeder;
import io.bmi160.runtime.Sensor;
import io.bmi160.support.state.StateDirectory;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Feeds a sensor from one chip. One thread steps it; any thread may tell it of settings, bus, lines and features. */
public final class Driver implements Feeder, DrivenSensor {
    private final Sensor sensor;
    private final Features features;
    private final SettingsChoice choice;
    private final InterruptInput interrupts;
    private final ChipJobs jobs;
    private final Adjustments adjustments;
    private final Commissioner commissioner;
    private final Supervisor supervisor;
    private long tracedFaults;
    private volatile @Nullable InterruptConnector lines;
    private volatile @Nullable DriverSettings settings;
    private volatile @Nullable BusConnector connector;
    private volatile List<ChipFeature> offeredFeatures = Collections.emptyList();

    /** Becomes the sensor's feeder, without settings and without a bus. */
    public Driver(Sensor sensor) {
        this.sensor = sensor;
        choice = new SettingsChoice(sensor.board);
        interrupts = new InterruptInput(sensor.board, sensor.warnings);
        features = new Features(sensor);
        jobs = new ChipJobs(sensor::status, sensor::wake);
        adjustments = new Adjustments(sensor.sensor(), sensor.board, sensor.warnings);
        commissioner = new Commissioner(sensor.sensor(), adjustments, jobs, () -> offeredFeatures);
        BatchMaker batches = new BatchMaker(sensor.sensor(), sensor::deliver);
        supervisor = new Supervisor(sensor, batches, choice, interrupts, features, jobs, adjustments);
        sensor.setFeeder(this);
    }

    /** Sets what the next step works towards, and says why a newer configuration was refused. */
    public void configure(@Nullable DriverSettings wanted, @Nullable String configurationError) {
        choice.showConfigured(wanted, configurationError);
        settings = wanted;
    }

    /** Sets the bus that the next step uses. */
    public void attach(@Nullable BusConnector bus) {
        if (bus != null) {
            sensor.board.setSimulated(bus.isSimulated());
        }
        connector = bus;
    }

    /** Sets the interrupt lines that the next step uses. */
    public void attachLines(@Nullable InterruptConnector offered) {
        lines = offered;
    }

    /** Sets the features that the next step runs, the oldest first. */
    public void attachFeatures(List<ChipFeature> offered) {
        offeredFeatures = new ArrayList<>(offered);
        features.offer(offered);
    }

    /** While there is no bus: reads the offsets and the level from a directory. Otherwise they are kept in memory. */
    public void keepStateIn(StateDirectory state) {
        sensor.board.setSimulated(state.isSimulated());
        adjustments.keepIn(state);
    }

    @Override
    public long step() {
        interrupts.use(lines);
        long dueNanos = supervisor.step(settings, connector);
        if (sensor.lifeCycle.faults() != tracedFaults) {
            tracedFaults = sensor.lifeCycle.faults();
            supervisor.trace.markFault(
                    clock().nanoTime(), sensor.status().lastFault().orElse(""));
        }
        return dueNanos;
    }

    @Override
    public void await(long deadlineNanos) {
        interrupts.await(clock(), deadlineNanos);
    }

    @Override
    public void wake() {
        interrupts.wake();
    }

    @Override
    public BusClock clock() {
        return supervisor.clock();
    }

    /** Returns the transfers of the latest start, those around the last fault and the newest, as docs/internals/trace.md has them. */
    public String busTrace() {
        return supervisor.trace.text();
    }

    @Override
    public void stop() {
        supervisor.stop();
        interrupts.use(null);
    }

    @Override
    public ChipJobs jobs() {
        return jobs;
    }

    @Override
    public Optional<InterruptConnector> interruptConnector() {
        return Optional.ofNullable(lines);
    }

    @Override
    public Commissioning commissioning() {
        return commissioner;
    }

    @Override
    public Mount mount() {
        return adjustments.mountInForce();
    }

    @Override
    public String sensor() {
        return sensor.sensor();
    }

    @Override
    public Optional<Sample> latest() {
        return sensor.latest();
    }

    @Override
    public SensorStatus status() {
        return sensor.status();
    }

    void remember(@Nullable DriverSettings earlier, Consumer<DriverSettings> onProven) {
        choice.remember(earlier, onProven);
    }
}
