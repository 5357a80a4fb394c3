package io.bmi160.simulator.component;

import io.bmi160.api.StreamType;
import io.bmi160.api.bus.BusConnector;
import io.bmi160.api.bus.InterruptConnector;
import io.bmi160.simulator.SimulatedChip;
import java.io.IOException;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** The life of one chip: configured, offered to the driver, taken away. A change of all but scene, iron and signals makes a new one. */
final class Simulation {
    /** Where a connector is offered. */
    interface Registry {
        /** Returns what withdraws the offer. */
        <S> Runnable offer(Class<S> type, S connector, String sensor);
    }

    private final Registry registry;

    /** Held through the slow reading of a recording. Only other starters wait for it. */
    private final Object starting = new Object();

    private volatile SimulatorSettings settings;
    private volatile @Nullable SimulatedChip chip;
    private volatile @Nullable String startFailure;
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
        showScene();
        return true;
    }

    /** Offers the chip, unless it was offered or stopped before. After a failure it can be tried again. */
    void start() throws IOException {
        synchronized (starting) {
            if (chip != null) {
                return;
            }
            SimulatedChip built;
            try {
                built = settings.buildChip();
            } catch (IOException unreadable) {
                startFailure = String.valueOf(unreadable.getMessage());
                throw unreadable;
            }
            if (adopt(built)) {
                keep(offer(built));
            }
        }
    }

    /** Withdraws the offer first, so that the driver does not take the closed connection for a fault. */
    void stop() {
        Runnable withdraw;
        synchronized (this) {
            stopped = true;
            withdraw = withdrawal;
            withdrawal = null;
        }
        if (withdraw != null) {
            withdraw.run();
        }
        Optional.ofNullable(chip).ifPresent(SimulatedChip::shutDown);
    }

    OptionalLong endNanos() {
        SimulatedChip running = chip;
        return running == null ? OptionalLong.empty() : running.replayEndNanos();
    }

    boolean lacks(StreamType type) {
        SimulatedChip running = chip;
        return running != null && running.replayLacks(type);
    }

    Optional<String> failure() {
        SimulatedChip running = chip;
        return running == null ? Optional.ofNullable(startFailure) : running.replayFailure();
    }

    /** The lines come before the bus and go after it, so that the driver never runs the chip without them. */
    private Runnable offer(SimulatedChip built) {
        Runnable withdrawLines = settings.wiresInterrupt()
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
            showScene();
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

    private void showScene() {
        SimulatedChip running = chip;
        if (running != null) {
            settings.showTo(running);
        }
    }
}
