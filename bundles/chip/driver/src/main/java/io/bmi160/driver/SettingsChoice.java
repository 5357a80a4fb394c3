package io.bmi160.driver;

import io.bmi160.api.StreamType;
import io.bmi160.api.bus.BusConnection;
import io.bmi160.api.bus.BusType;
import io.bmi160.driver.chip.ChipFault;
import io.bmi160.driver.fifo.FifoLoad;
import io.bmi160.driver.fifo.FifoReader;
import io.bmi160.driver.settings.DriverSettings;
import io.bmi160.driver.settings.StreamSettings;
import io.bmi160.runtime.status.StatusBoard;
import java.util.Collections;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Refuses rates and modes that the bus cannot carry, in favour of the last settings that streamed. That cannot be done with the
 * rest of a configuration's checks, since only an open bus tells its kind and speed.
 */
@SuppressWarnings("ReferenceEquality") // Settings and connections are replaced only when they change.
final class SettingsChoice {
    private static final Logger LOG = LoggerFactory.getLogger(SettingsChoice.class);

    private static final long FIRST_PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(10);
    private static final long LONGEST_PATIENCE_NANOS = TimeUnit.MINUTES.toNanos(10);

    private final StatusBoard board;
    private Consumer<DriverSettings> onProven = settings -> {};
    private @Nullable DriverSettings proven;
    private @Nullable DriverSettings wanted;
    private @Nullable BusConnection connection;
    private @Nullable DriverSettings chosen;
    private @Nullable DriverSettings configured;
    private @Nullable String refusal;
    private @Nullable DriverSettings shownFallback;
    private @Nullable String fallbackReason;
    private int speedHz;
    private long patienceNanos;
    private long retryNanos;
    /** What showed, by trying, that the bus is too slow for the wanted settings. */
    private @Nullable String overload;

    SettingsChoice(StatusBoard board) {
        this.board = board;
    }

    /** Starts with settings that streamed in an earlier run, and reports each that does from now on. */
    void remember(@Nullable DriverSettings earlier, Consumer<DriverSettings> onProven) {
        proven = earlier;
        this.onProven = onProven;
    }

    void noteStreaming(DriverSettings settings) {
        if (settings != proven) {
            proven = settings;
            onProven.accept(settings);
        }
    }

    void noteOverload(String reason, long nowNanos) {
        overload = reason;
        patienceNanos = Math.max(FIRST_PATIENCE_NANOS, Math.min(2 * patienceNanos, LONGEST_PATIENCE_NANOS));
        retryNanos = nowNanos + patienceNanos;
    }

    /** Tries the wanted settings again once the bus looks fast enough. A failed try costs samples, so tries get rarer. */
    void noteThroughput(double bytesPerSecond, long nowNanos) {
        if (overload != null
                && wanted != null
                && nowNanos - retryNanos >= 0
                && !new FifoLoad(wanted).isTooMuchFor(bytesPerSecond)) {
            overload = null;
            chosen = null;
        }
    }

    void forgetOverload() {
        overload = null;
    }

    /** Returns the settings to run on, or throws if the bus is known to be too slow and there are no others. */
    DriverSettings choose(DriverSettings newWanted, BusConnection newConnection) throws ChipFault {
        if (chosen != null && newWanted == wanted && newConnection == connection) {
            return chosen;
        }
        if (newWanted != wanted || newConnection.speedHz() != speedHz) {
            overload = null;
            patienceNanos = 0;
        }
        wanted = newWanted;
        connection = newConnection;
        speedHz = newConnection.speedHz();
        chosen = null;
        chosen = decide(newWanted, newConnection);
        return chosen;
    }

    private DriverSettings decide(DriverSettings settings, BusConnection bus) throws ChipFault {
        FifoReader.requireLongEnoughReads(bus);
        String foreseen = whyNotOn(bus, settings);
        String reason = foreseen != null ? foreseen : overload;
        DriverSettings fallback = proven;
        if (reason != null
                && fallback != null
                && (foreseen != null || new FifoLoad(fallback).isLighterThan(new FifoLoad(settings)))
                && whyNotOn(bus, fallback) == null) {
            if (showFallback(fallback, reason)) {
                LOG.error(
                        "{} driver: configuration refused. {} The last good configuration stays in force.",
                        settings.sensor(),
                        reason);
            }
            return fallback;
        }
        showFallback(null, null);
        if (foreseen != null) {
            throw ChipFault.lasting(foreseen);
        }
        return settings;
    }

    private static @Nullable String whyNotOn(BusConnection bus, DriverSettings settings) {
        return settings.oisWires() > 0 && bus.type() != BusType.I2C
                ? "ois.enabled = 'true' is not allowed: the chip has OIS only while its host is on I2C. Use false, or wire it to I2C."
                : new FifoLoad(settings).whyTooMuchFor(bus);
    }

    synchronized void showConfigured(@Nullable DriverSettings settings, @Nullable String error) {
        configured = settings;
        refusal = error;
        show();
    }

    private synchronized boolean showFallback(@Nullable DriverSettings settings, @Nullable String reason) {
        boolean isNew = !Objects.equals(reason, fallbackReason);
        shownFallback = settings;
        fallbackReason = reason;
        show();
        return isNew;
    }

    private void show() {
        DriverSettings shown = shownFallback != null ? shownFallback : configured;
        String error = refusal != null ? refusal : fallbackReason;
        if (shown == null) {
            board.setConfiguration(Collections.emptyMap(), error, 0);
            return;
        }
        for (StreamType type : new StreamType[] {StreamType.ACCEL, StreamType.GYRO}) {
            StreamSettings stream = shown.stream(type);
            board.setStream(type, stream.rate().hz(), stream.range().limitSi(), shown.filterKeys(type));
        }
        board.setConfiguration(shown.inForce(), error, shown.latencyNanos());
    }
}
