package io.bmi160.driver;

import io.bmi160.api.SensorState;
import io.bmi160.api.bus.BusClock;
import io.bmi160.api.bus.BusConnector;
import io.bmi160.driver.chip.ChipFault;
import io.bmi160.driver.chip.ChipIdentity;
import io.bmi160.driver.chip.ChipMark;
import io.bmi160.driver.chip.ChipRegisters;
import io.bmi160.driver.chip.RegisterBus;
import io.bmi160.driver.commission.Adjustments;
import io.bmi160.driver.delivery.BatchMaker;
import io.bmi160.driver.feature.FeaturePlan;
import io.bmi160.driver.feature.Features;
import io.bmi160.driver.job.ChipJobs;
import io.bmi160.driver.job.Ticket;
import io.bmi160.driver.pacing.InterruptInput;
import io.bmi160.driver.settings.DriverSettings;
import io.bmi160.driver.trace.BusTrace;
import io.bmi160.runtime.Sensor;
import io.bmi160.runtime.status.LifeCycle;
import io.bmi160.runtime.status.StatusBoard;
import io.bmi160.runtime.status.Warnings;
import java.io.IOException;
import java.util.Collections;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps a {@link Session} going: after any failure it opens another, for ever. It lives on the chip's thread. */
final class Supervisor {
    private static final Logger LOG = LoggerFactory.getLogger(Supervisor.class);

    /** A bus that is starting, or being replaced, or stopping just before the driver, is not worth a warning. */
    private static final long BUS_PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(10);

    private static final long UNTIL_WOKEN_NANOS = TimeUnit.HOURS.toNanos(1);

    /** Jobs wait this long for a new session to be complete, which with one failed stream it never is. */
    private static final long SETUP_PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(1);

    final BusTrace trace = new BusTrace();
    private final Sensor sensor;
    private final LifeCycle lifeCycle;
    private final ChipTraits traits;
    private final StatusBoard board;
    private final Warnings warnings;
    private final BatchMaker batches;
    private final SettingsChoice choice;
    private final InterruptInput interrupts;
    private final Features features;
    private final ChipJobs jobs;
    private final Adjustments adjustments;
    private volatile @Nullable ChipLink link;
    private volatile BusClock clock = BusClock.system();
    private @Nullable Session session;
    private long retryNanos = clock.nanoTime();
    private final RetrySchedule retries = new RetrySchedule();
    /** During a long pause: what shows that the chip has been swapped, which ends the pause. */
    private @Nullable ChipMark mark;

    private @Nullable DriverSettings triedSettings;
    private long begunNanos;

    Supervisor(
            Sensor sensor,
            BatchMaker batches,
            SettingsChoice choice,
            InterruptInput interrupts,
            Features features,
            ChipJobs jobs,
            Adjustments adjustments) {
        this.adjustments = adjustments;
        this.jobs = jobs;
        this.features = features;
        this.sensor = sensor;
        board = sensor.board;
        lifeCycle = sensor.lifeCycle;
        traits = new ChipTraits(sensor.sensor());
        warnings = sensor.warnings;
        this.batches = batches;
        this.choice = choice;
        this.interrupts = interrupts;
    }

    /** Returns the bus in use. Any thread may ask. */
    @Nullable
    BusConnector connector() {
        ChipLink current = link;
        return current == null ? null : current.connector;
    }

    /** Returns the clock of the bus in use, or the system's. Any thread may ask. */
    BusClock clock() {
        return clock;
    }

    /** Does what is due, and returns when to call again, on {@link #clock()}. */
    @SuppressWarnings("ReferenceEquality") // Another service object is another bus.
    long step(@Nullable DriverSettings settings, @Nullable BusConnector offered) {
        adjustments.post();
        features.settle(session == null ? null : session.features);
        BusConnector previous = connector();
        if (offered != previous) {
            changeBus(offered);
            if (previous != null) {
                lifeCycle.loseSource("The bus (" + previous.description() + ") was removed or replaced.");
            }
        }
        if (settings == null) {
            lifeCycle.waitIn(SensorState.UNCONFIGURED, "The driver's configuration was refused. Correct it.");
            return clock.nanoTime() + UNTIL_WOKEN_NANOS;
        }
        ChipLink chip = link;
        long dueNanos = chip == null ? awaitBus(settings) : run(settings, chip);
        return features.nextSettlingNanos(dueNanos, clock.nanoTime());
    }

    /** Reports an outage that is still open, delivers the last samples and leaves the chip suspended. */
    void stop() {
        jobs.close();
        batches.endAllOutages();
        changeBus(null);
        features.offer(Collections.emptyList());
        features.settle(null);
    }

    private long awaitBus(DriverSettings settings) {
        if (clock.nanoTime() - retryNanos < BUS_PATIENCE_NANOS) {
            lifeCycle.waitIn(
                    SensorState.NO_BUS,
                    "Waiting for a bus with sensor = " + settings.sensor()
                            + " to start. If none is configured, add one.");
            return retryNanos + BUS_PATIENCE_NANOS;
        }
        String problem = "No bus is configured with sensor = " + settings.sensor()
                + ". Add one, or check that its bundle is running and its configuration was accepted.";
        lifeCycle.waitIn(SensorState.NO_BUS, problem);
        lifeCycle.logWait(problem);
        return clock.nanoTime() + UNTIL_WOKEN_NANOS;
    }

    @SuppressWarnings("ReferenceEquality") // Settings are replaced only when they change.
    private long run(DriverSettings wanted, ChipLink chip) {
        if (wanted != triedSettings) {
            triedSettings = wanted;
            retries.restart(clock.nanoTime());
            retryNanos = clock.nanoTime();
        }
        if (session == null && clock.nanoTime() - retryNanos < 0 && isSameChip(chip)) {
            return nextLookNanos();
        }
        mark = null;
        try {
            RegisterBus opened = open(chip);
            DriverSettings settings = choice.choose(wanted, opened.connection());
            if (session != null && adjustments.offsetsAreStale()) {
                // A reset is the one way back to the NVM's offsets, and no engine sees the jump.
                pause(session);
            }
            Session current = session == null ? begin(chip, settings) : session;
            long dueNanos = current.step(plan(settings, opened));
            if (current.matches()) {
                choice.noteStreaming(settings);
            }
            choice.noteThroughput(current.busBytesPerSecond(), clock.nanoTime());
            if (current.isIdle()) {
                board.clearLatest();
                lifeCycle.run();
            }
            if (lifeCycle.state() == SensorState.RUNNING) {
                retries.noteRunning(clock.nanoTime());
            }
            Ticket<?> job = jobs.next();
            if (job != null && takesJobs(current)) {
                if (job.isExclusive()) {
                    pauseFor(job, current, chip, settings);
                } else {
                    lookFor(job, current, opened);
                }
                return clock.nanoTime();
            }
            return features.isRefreshed() ? clock.nanoTime() : dueNanos;
        } catch (IOException | RuntimeException | Error failure) {
            // A bug or a missing library in a bus bundle, or a heap that others have filled, is one more fault.
            fail(failure, chip);
            return nextLookNanos();
        }
    }

    private boolean isSameChip(ChipLink chip) {
        try {
            return mark == null || mark.isIntact(chip.bus());
        } catch (IOException | RuntimeException | LinkageError failure) {
            LOG.debug("The chip does not answer between two tries", failure);
            chip.close();
            return false;
        }
    }

    private long nextLookNanos() {
        long nowNanos = clock.nanoTime();
        return nowNanos + Math.min(retryNanos - nowNanos, RetrySchedule.QUICK_NANOS);
    }

    private FeaturePlan plan(DriverSettings settings, RegisterBus opened) {
        BusConnector bus = connector();
        DriverSettings possible = bus != null && bus.lacksGyro() ? settings.withoutGyro() : settings;
        return features.plan(adjustments.applyTo(possible), opened.connection(), clock.nanoTime());
    }

    private boolean takesJobs(Session current) {
        return lifeCycle.state() == SensorState.RUNNING
                && adjustments.areInForce()
                && (current.matches() || clock.nanoTime() - begunNanos >= SETUP_PATIENCE_NANOS);
    }

    private void lookFor(Ticket<?> job, Session current, RegisterBus opened) {
        try {
            job.run(opened);
        } catch (IOException failure) {
            lifeCycle.glitch(failure);
            current.suspect();
        }
    }

    /** The job has the chip between two resets, so nothing that it does can raise an event or outlast it. */
    private void pauseFor(Ticket<?> job, Session ending, ChipLink chip, DriverSettings settings) throws IOException {
        pause(ending);
        chip.identifyAndReset(settings);
        try {
            job.run(chip.bus());
        } catch (IOException | RuntimeException failure) {
            chip.suspend();
            throw failure;
        }
        begin(chip, settings);
    }

    private void pause(Session ending) throws IOException {
        ending.drain();
        batches.notePause();
        ending.dismissFeatures();
        ending.abandon();
        forgetSession();
        lifeCycle.start();
    }

    private RegisterBus open(ChipLink chip) throws IOException {
        if (!chip.isOpen()) {
            if (lifeCycle.state() != SensorState.RECOVERING) {
                lifeCycle.start();
            }
            board.setBus(chip.connector.description());
        }
        return chip.bus();
    }

    private Session begin(ChipLink chip, DriverSettings settings) throws IOException {
        RegisterBus opened = chip.bus();
        board.setChip(null);
        ChipIdentity part = chip.identifyAndReset(settings);
        board.setChip(part.partName());
        features.restart();
        ChipRegisters registers = new ChipRegisters(opened);
        registers.enableWatchdog(opened.connection().watchdogMillis());
        adjustments.restore(opened, registers);
        Session started =
                new Session(opened, part, registers, plan(settings, opened), batches, interrupts, sensor, traits);
        session = started;
        begunNanos = clock.nanoTime();
        return started;
    }

    private void fail(Throwable failure, ChipLink chip) {
        if (failure instanceof ChipFault
                && ((ChipFault) failure).isOverload()
                && !features.shedMagnetometer(LifeCycle.describe(failure), clock.nanoTime())) {
            choice.noteOverload(LifeCycle.describe(failure), clock.nanoTime());
        }
        lifeCycle.fail(failure);
        batches.noteFault();
        abandon(chip);
        long pauseNanos = retries.pauseNanos(LifeCycle.describe(failure), clock.nanoTime());
        if (pauseNanos > RetrySchedule.QUICK_NANOS) {
            Quietly.run(() -> mark = new ChipMark(chip.bus()));
        }
        retryNanos = clock.nanoTime() + (mark == null ? Math.min(pauseNanos, RetrySchedule.QUICK_NANOS) : pauseNanos);
    }

    private void beforeReset(RegisterBus bus) {
        retries.noteReset();
        features.salvage(bus);
    }

    private void changeBus(@Nullable BusConnector offered) {
        ChipLink leaving = link;
        if (leaving != null) {
            release(leaving);
        }
        lifeCycle.start();
        board.setBus(offered == null ? null : offered.description());
        board.setChip(null);
        ChipLink next = offered == null ? null : new ChipLink(offered, this::beforeReset, warnings, trace);
        clock = next == null ? BusClock.system() : next.clock;
        link = next;
        features.restart();
        choice.forgetOverload();
        warnings.drop("fatal error");
        retries.restart(clock.nanoTime());
        retryNanos = clock.nanoTime();
    }

    /** Ends a session that has failed, if there is one, and closes the bus. */
    private void abandon(ChipLink chip) {
        Session ending = session;
        forgetSession();
        if (ending != null) {
            ending.abandon();
            chip.suspend();
        }
        chip.close();
    }

    private void forgetSession() {
        session = null;
        warnings.drop("stream");
        warnings.drop("secondary interface");
        Quietly.run(interrupts::close);
    }

    /** Takes leave of a chip for good, so it tries harder, and even between two attempts at recovery. */
    private void release(ChipLink leaving) {
        Session ending = session;
        session = null;
        if (ending != null) {
            Quietly.run(ending::drain);
            Quietly.run(ending::dismissFeatures);
            ending.abandon();
        }
        if (!leaving.suspendForGood() && ending != null) {
            LOG.warn(
                    "The chip on {} could not be left suspended, and may still draw 1 mA.",
                    leaving.connector.description());
        }
        abandon(leaving);
    }
}
