package io.bmi160.driver;

import io.bmi160.api.SensorState;
import io.bmi160.api.bus.BusClock;
import io.bmi160.api.bus.BusConnector;
import io.bmi160.api.bus.InterruptConnector;
import io.bmi160.api.feature.ChipFeature;
import io.bmi160.driver.acquisition.Acquisition;
import io.bmi160.driver.acquisition.BatchMaker;
import io.bmi160.driver.acquisition.QuirkLog;
import io.bmi160.driver.calibration.Calibration;
import io.bmi160.driver.calibration.CalibrationStore;
import io.bmi160.driver.chip.ChipFault;
import io.bmi160.driver.chip.ChipIdentity;
import io.bmi160.driver.chip.RegisterBus;
import io.bmi160.driver.control.ChipControl;
import io.bmi160.driver.control.JobQueue;
import io.bmi160.driver.control.QueuedJob;
import io.bmi160.driver.feature.Features;
import io.bmi160.driver.interrupt.InterruptInput;
import io.bmi160.driver.plan.Plan;
import io.bmi160.driver.plan.Planner;
import io.bmi160.driver.plan.SettingsSelector;
import io.bmi160.driver.recovery.ChipConnection;
import io.bmi160.driver.settings.DriverSettings;
import io.bmi160.driver.setup.ChipSetup;
import io.bmi160.driver.setup.LiveChip;
import io.bmi160.driver.trace.BusTrace;
import io.bmi160.runtime.Sensor;
import io.bmi160.runtime.axes.Mount;
import io.bmi160.runtime.status.LifeCycle;
import io.bmi160.support.state.StateDirectory;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * Feeds a sensor from one chip. Any thread may give it settings, a bus, lines and features. Each step takes those up, plans
 * anew if they have changed, and polls the chip. After any failure it starts afresh, for ever.
 */
public final class Driver implements ChipControl {
    /** A bus that is starting, or being replaced, or stopping just before the driver, is not worth a warning. */
    private static final long BUS_PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(10);

    private static final long UNTIL_WOKEN_NANOS = TimeUnit.HOURS.toNanos(1);
    /** Jobs wait this long for the set-up to be complete, which with one failed stream it never is. */
    private static final long SETUP_PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(1);

    public final SettingsSelector settings;
    public final BusTrace trace = new BusTrace();

    private final Sensor sensor;
    private final LifeCycle lifeCycle;
    private final JobQueue jobs;
    private final Features features;
    private final InterruptInput interrupts;
    private final BatchMaker batches;
    private final QuirkLog quirks;

    private volatile @Nullable BusConnector offeredBus;
    private volatile @Nullable InterruptConnector offeredLines;
    private volatile List<ChipFeature> offeredFeatures = Collections.emptyList();
    private volatile CalibrationStore store;
    private final AtomicBoolean storeHasChanged = new AtomicBoolean(true);
    private volatile BusClock clock = BusClock.system();

    private @Nullable ChipConnection chip;
    private @Nullable Acquisition acquisition;
    private boolean planIsStale;
    private boolean lacksGyro;
    /** When the bus went away, or else when the chip was last reset. */
    private long sinceNanos = clock.nanoTime();

    private long tracedFaults;

    /** Becomes the sensor's feeder, without settings and without a bus. */
    public Driver(Sensor sensor, StateDirectory state) {
        this.sensor = sensor;
        lifeCycle = sensor.lifeCycle;
        settings = new SettingsSelector(sensor.board);
        jobs = new JobQueue(sensor);
        features = new Features(sensor);
        interrupts = new InterruptInput(sensor);
        batches = new BatchMaker(sensor.sensor(), sensor::deliver);
        quirks = new QuirkLog(sensor.sensor());
        store = new CalibrationStore(state, sensor.sensor());
        sensor.setFeeder(this);
    }

    /** Sets the bus that the next step uses. */
    public void attach(@Nullable BusConnector bus) {
        if (bus != null) {
            sensor.board.setSimulated(bus.isSimulated());
        }
        offeredBus = bus;
    }

    /** Sets the interrupt lines that the next step uses. */
    public void attachLines(@Nullable InterruptConnector lines) {
        offeredLines = lines;
    }

    /** Sets the features that the next step runs, the oldest first. */
    public void attachFeatures(List<ChipFeature> offered) {
        offeredFeatures = new ArrayList<>(offered);
    }

    /** While there is no bus: reads the offsets and the level from another directory. */
    public void keepStateIn(StateDirectory state) {
        store = new CalibrationStore(state, sensor.sensor());
        storeHasChanged.set(true);
    }

    @Override
    public long step() {
        interrupts.use(offeredLines);
        planIsStale |= features.settle(offeredFeatures, acquisition);
        useBus(offeredBus);
        if (settings.takeChange() && chip != null) {
            planIsStale = true;
            chip.retryAtOnce();
        }
        if (storeHasChanged.getAndSet(false)) {
            planIsStale = true;
            store.show(sensor, configuredMount());
        }
        long dueNanos = settings.inForce() == null ? awaitSettings() : chip == null ? awaitBus() : run(chip);
        if (lifeCycle.faults() != tracedFaults) {
            tracedFaults = lifeCycle.faults();
            trace.markFault(clock.nanoTime(), sensor.status().lastFault().orElse(""));
        }
        return features.nextSettlingNanos(dueNanos, clock.nanoTime());
    }

    /** Reports the outages that are still open, delivers or counts the last samples, and leaves the chip suspended. */
    @Override
    public void stop() {
        jobs.close();
        batches.endAllOutages();
        if (chip != null) {
            release(chip, true);
            chip = null;
        }
        features.settle(Collections.emptyList(), null);
        interrupts.use(null);
    }

    @Override
    public void await(long deadlineNanos) {
        interrupts.await(clock, deadlineNanos);
    }

    @Override
    public void wake() {
        interrupts.wake();
    }

    @Override
    public BusClock clock() {
        return clock;
    }

    @Override
    public Sensor sensor() {
        return sensor;
    }

    @Override
    public String busTrace() {
        return trace.text();
    }

    @Override
    public JobQueue jobs() {
        return jobs;
    }

    @Override
    public CalibrationStore store() {
        return store;
    }

    @Override
    public void noteStoreChange() {
        storeHasChanged.set(true);
    }

    @Override
    public Mount configuredMount() {
        DriverSettings inForce = settings.inForce();
        return inForce == null ? Mount.IDENTITY : inForce.mount;
    }

    @Override
    public List<ChipFeature> features() {
        return offeredFeatures;
    }

    @Override
    public Optional<InterruptConnector> interruptConnector() {
        return Optional.ofNullable(offeredLines);
    }

    private long awaitSettings() {
        lifeCycle.waitIn(SensorState.UNCONFIGURED, "The driver's configuration was refused. Correct it.");
        return clock.nanoTime() + UNTIL_WOKEN_NANOS;
    }

    private long awaitBus() {
        if (clock.nanoTime() - sinceNanos < BUS_PATIENCE_NANOS) {
            lifeCycle.waitIn(
                    SensorState.NO_BUS,
                    "Waiting for a bus with sensor = " + sensor.sensor()
                            + " to start. If none is configured, add one.");
            return sinceNanos + BUS_PATIENCE_NANOS;
        }
        String problem = "No bus is configured with sensor = " + sensor.sensor()
                + ". Add one, or check that its bundle is running and its configuration was accepted.";
        lifeCycle.waitIn(SensorState.NO_BUS, problem);
        lifeCycle.logWait(problem);
        return clock.nanoTime() + UNTIL_WOKEN_NANOS;
    }

    private long run(ChipConnection connection) {
        if (acquisition == null && !connection.mayTry()) {
            return connection.nextTryNanos();
        }
        try {
            Acquisition running = acquisition == null ? begin(connection) : replanIfStale(acquisition, connection);
            long dueNanos = poll(running);
            if (lifeCycle.state() == SensorState.RUNNING) {
                connection.noteRunning();
            }
            boolean ranJob = runNextJob(running, connection);
            return ranJob || features.needPlan(clock.nanoTime()) ? clock.nanoTime() : dueNanos;
        } catch (IOException | RuntimeException | Error failure) {
            // A bug or a missing library in a bus bundle, or a heap that others have filled, is one more fault.
            fail(failure, connection);
            return connection.nextTryNanos();
        }
    }

    /** Start-up, recovery and the return from a pause all come this way. */
    private Acquisition begin(ChipConnection connection) throws IOException {
        if (lifeCycle.state() != SensorState.RECOVERING) {
            lifeCycle.start();
        }
        sensor.board.setBus(connection.connector.description());
        RegisterBus bus = connection.bus();
        DriverSettings chosen = settings.choose(bus.connection);
        sensor.board.setChip(null);
        ChipIdentity part = connection.reset(chosen.acceptsUntestedChips);
        sensor.board.setChip(part.partName);
        features.restart();
        LiveChip live = new LiveChip(bus, part, batches, batches::setTemperatureCelsius);
        live.registers.enableWatchdog(bus.connection.watchdogMillis());
        Plan plan = plan(chosen, store.restore(bus, live.registers), connection);
        acquisition = new Acquisition(live, plan, sensor, batches, interrupts, features.slots, quirks);
        sinceNanos = clock.nanoTime();
        return acquisition;
    }

    private Acquisition replanIfStale(Acquisition running, ChipConnection connection) throws IOException {
        planIsStale |= connection.connector.lacksGyro() != lacksGyro;
        if (!planIsStale && !features.needPlan(clock.nanoTime())) {
            return running;
        }
        Calibration calibration = store.current();
        if (!calibration.storedOffsets.equals(running.plan().calibration.storedOffsets)) {
            // A reset is the one way back to the NVM's offsets, and no engine sees the jump.
            pause(running);
            return begin(connection);
        }
        running.adopt(plan(settings.choose(running.bus.connection), calibration, connection));
        return running;
    }

    private Plan plan(DriverSettings chosen, Calibration calibration, ChipConnection connection) throws IOException {
        planIsStale = false;
        lacksGyro = connection.connector.lacksGyro();
        DriverSettings possible = lacksGyro ? chosen.withoutGyro() : chosen;
        Plan plan =
                Planner.plan(possible, features.slots, calibration, connection.bus().connection, settings::magOverload);
        features.follow(plan, clock.nanoTime());
        store.show(sensor, chosen.mount);
        return plan;
    }

    private long poll(Acquisition running) throws IOException {
        try {
            running.serve();
            features.workIfDue(running);
        } catch (IOException failure) {
            running.tolerate(failure);
        }
        if (running.setup.matches()) {
            settings.noteStreaming();
        }
        planIsStale |= settings.retries(running.chip.reader.busBytesPerSecond(), clock.nanoTime());
        if (running.isIdle()) {
            sensor.board.clearLatest();
            lifeCycle.run();
        }
        return features.dueNanos(running, running.dueNanos());
    }

    private boolean runNextJob(Acquisition running, ChipConnection connection) throws IOException {
        QueuedJob<?> job = jobs.next();
        if (job == null
                || lifeCycle.state() != SensorState.RUNNING
                || storeHasChanged.get()
                || !(running.setup.matches() || clock.nanoTime() - sinceNanos >= SETUP_PATIENCE_NANOS)) {
            return false;
        }
        if (job.isExclusive) {
            // The job has the chip between two resets, so nothing that it does can raise an event or outlast it.
            pause(running);
            connection.reset(running.plan().settings.acceptsUntestedChips);
            job.run(running.bus);
            begin(connection);
            return true;
        }
        try {
            job.run(running.bus);
        } catch (IOException failure) {
            lifeCycle.glitch(failure);
            running.suspect();
        }
        return true;
    }

    private void pause(Acquisition running) throws IOException {
        running.drain();
        batches.outages.setPaused(true);
        if (!running.plan().accepted.isEmpty()) {
            features.dismiss(running);
            running.drain();
        }
        abandon(running);
        lifeCycle.start();
    }

    private void fail(Throwable failure, ChipConnection connection) {
        Acquisition failed = acquisition;
        double carried = failure instanceof ChipFault ? ((ChipFault) failure).overloadBytesPerSecond : Double.NaN;
        if (failed != null && !Double.isNaN(carried)) {
            settings.noteOverload(LifeCycle.describe(failure), failed.plan(), carried, clock.nanoTime());
        }
        lifeCycle.fail(failure);
        batches.outages.noteFault();
        if (failed != null) {
            abandon(failed);
        }
        connection.fail(LifeCycle.describe(failure));
    }

    private void abandon(Acquisition ending) {
        acquisition = null;
        ending.abandon();
        interrupts.close();
    }

    @SuppressWarnings("ReferenceEquality") // Another service object is another bus.
    private void useBus(@Nullable BusConnector offered) {
        ChipConnection leaving = chip;
        if (offered == (leaving == null ? null : leaving.connector)) {
            return;
        }
        chip = null;
        if (leaving != null) {
            release(leaving, false);
            lifeCycle.start();
            lifeCycle.loseSource("The bus (" + leaving.connector.description() + ") was removed or replaced.");
        }
        clock = offered == null ? BusClock.system() : offered.clock();
        sinceNanos = clock.nanoTime();
        chip = offered == null ? null : new ChipConnection(offered, features::salvage, sensor.warnings, trace);
    }

    /** Takes leave of a chip. What cannot be fetched from it is counted when the streams return, or now if they never will. */
    private void release(ChipConnection leaving, boolean isFinal) {
        Acquisition ending = acquisition;
        if (ending != null) {
            boolean isDrained = ending.tryToDrain();
            if (!ending.plan().accepted.isEmpty()) {
                features.dismiss(ending);
                isDrained = ending.tryToDrain();
            }
            abandon(ending);
            if (isFinal && !isDrained) {
                batches.endAllOutages();
            }
        }
        leaving.release(ending != null);
        features.restart();
        settings.forgetOverload();
        sensor.warnings.drop(ChipSetup.FATAL_WARNING);
        sensor.board.setBus(null);
        sensor.board.setChip(null);
    }
}
