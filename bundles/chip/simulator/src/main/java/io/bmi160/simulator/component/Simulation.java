package io.bmi160.simulator.component;

import io.bmi160.api.bus.BusConnector;
import io.bmi160.api.bus.InterruptConnector;
import io.bmi160.simulator.Motion;
import io.bmi160.simulator.SimulatedChip;
import io.bmi160.simulator.bus.SimulatedBus;
import io.bmi160.simulator.motion.Replay;
import io.bmi160.support.thread.Daemons;
import java.io.File;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The life of one chip: configured, offered to the driver, taken away. A change of all but scene, iron and signals makes a new one. */
final class Simulation {
    /** Where a connector is offered. */
    interface Registry {
        /** Returns what withdraws the offer. */
        <S> Runnable offer(Class<S> type, S connector, String sensor);
    }

    private static final Logger LOG = LoggerFactory.getLogger(Simulation.class);

    private final Registry registry;

    /** Held through the slow reading of a recording. Only other starters wait for it. */
    private final Object starting = new Object();

    private volatile SimulatorSettings settings;
    volatile @Nullable SimulatedChip chip;
    volatile @Nullable Replay replay;
    private volatile @Nullable String startFailure;
    private volatile List<Object> triedFile = Collections.emptyList();
    private volatile List<Object> seenFile = Collections.emptyList();
    private @Nullable Runnable withdrawal;
    private boolean stopped;

    Simulation(SimulatorSettings settings, Registry registry) {
        this.settings = settings;
        this.registry = registry;
    }

    /** Takes new settings if the same chip can, and returns whether it did. */
    synchronized boolean follow(SimulatorSettings changed) {
        if (!changed.describesSameChipAs(settings)) {
            return false;
        }
        settings = changed;
        applyLiveKeys();
        return true;
    }

    /**
     * Offers the chip, unless it was offered or stopped before. If its recording cannot be read, it offers a bus that says
     * why, and tries again when the file has changed.
     */
    void start() throws IOException {
        synchronized (starting) {
            if (chip != null) {
                return;
            }
            SimulatedChip built = settings.buildChip(settings.replay.isPresent() ? readRecording() : settings.scene);
            replay = busOf(built).guardReplay();
            withdraw();
            if (adopt(built)) {
                keep(offer(built));
            }
        }
    }

    /** Starts without waiting. Reading a long recording would hold up the caller, be it the framework or the driver. */
    void startSoon() {
        if (settings.replay.isPresent()) {
            Daemons.thread(this::startOrLog, "bmi160-simulator-" + settings.sensor)
                    .start();
        } else {
            startOrLog();
        }
    }

    /** Withdraws the offer first, so that the driver does not take the closed connection for a fault. */
    void stop() {
        synchronized (this) {
            stopped = true;
        }
        withdraw();
        Optional.ofNullable(chip).ifPresent(SimulatedChip::shutDown);
    }

    Optional<String> failure() {
        SimulatedChip running = chip;
        return running == null ? Optional.ofNullable(startFailure) : running.replayFailure();
    }

    private void startOrLog() {
        try {
            start();
        } catch (IOException unreadable) {
            LOG.error("{} simulator: cannot replay. {}", settings.sensor, unreadable.getMessage());
        }
    }

    private Motion readRecording() throws IOException {
        triedFile = fileFacts();
        try {
            return Motion.replay(settings.replay.get(), settings.columns.toString());
        } catch (IOException unreadable) {
            boolean isFirst = startFailure == null;
            startFailure = String.valueOf(unreadable.getMessage());
            if (isFirst && !isStopped()) {
                keep(registry.offer(
                        BusConnector.class, new UnavailableBus(settings.sensor, this::retry), settings.sensor));
            }
            throw unreadable;
        }
    }

    /** Returns why the recording cannot be read. A file that is still being copied is left until it stops growing. */
    private String retry() {
        List<Object> file = fileFacts();
        if (file.equals(seenFile) && !file.equals(triedFile)) {
            triedFile = file;
            startSoon();
        }
        seenFile = file;
        return "The simulator cannot replay. " + startFailure;
    }

    private List<Object> fileFacts() {
        File file = settings.replay.get().toFile();
        return Arrays.asList(file.canRead(), file.length(), file.lastModified());
    }

    static SimulatedBus busOf(SimulatedChip chip) {
        return (SimulatedBus) chip.connector();
    }

    private synchronized boolean isStopped() {
        return stopped;
    }

    private void withdraw() {
        Runnable withdraw;
        synchronized (this) {
            withdraw = withdrawal;
            withdrawal = null;
        }
        if (withdraw != null) {
            withdraw.run();
        }
    }

    /** The lines come before the bus and go after it, so that the driver never runs the chip without them. */
    private Runnable offer(SimulatedChip built) {
        Runnable withdrawLines = settings.wiresInterrupt
                ? registry.offer(InterruptConnector.class, built.interrupts(), settings.sensor)
                : () -> {};
        Runnable withdrawBus = registry.offer(BusConnector.class, built.connector(), settings.sensor);
        return () -> {
            withdrawBus.run();
            withdrawLines.run();
        };
    }

    private synchronized boolean adopt(SimulatedChip built) {
        if (!stopped) {
            chip = built;
            applyLiveKeys();
        }
        return !stopped;
    }

    private void keep(Runnable withdraw) {
        synchronized (this) {
            if (!stopped) {
                withdrawal = withdraw;
                return;
            }
        }
        withdraw.run();
    }

    private void applyLiveKeys() {
        SimulatedChip running = chip;
        if (running != null) {
            settings.applyLiveKeys(running);
        }
    }
}
