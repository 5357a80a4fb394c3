package io.bmi160.driver.plan;

import io.bmi160.api.StreamType;
import io.bmi160.api.bus.BusConnection;
import io.bmi160.api.bus.BusType;
import io.bmi160.driver.chip.ChipFault;
import io.bmi160.driver.fifo.FifoLoad;
import io.bmi160.driver.fifo.FifoReader;
import io.bmi160.driver.settings.DriverSettings;
import io.bmi160.driver.settings.Rate;
import io.bmi160.driver.settings.StreamSettings;
import io.bmi160.runtime.status.StatusBoard;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Chooses the settings to plan for, and shows them in the status: the configured ones, or the last that streamed if the bus
 * cannot carry those. That cannot be done with the rest of a configuration's checks, since only an open bus tells its kind
 * and speed. Thread-safe.
 */
public final class SettingsSelector {
    private static final Logger LOG = LoggerFactory.getLogger(SettingsSelector.class);
    private static final long FIRST_PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(10);
    private static final long LONGEST_PATIENCE_NANOS = TimeUnit.MINUTES.toNanos(10);

    private final StatusBoard board;
    private Consumer<DriverSettings> onProven = settings -> {};
    private @Nullable DriverSettings configured;
    private @Nullable DriverSettings proven;
    private @Nullable String refusal;
    private boolean hasChanged;
    /** Why the proven settings stand in for the configured ones, or null. */
    private @Nullable String fallbackReason;
    /** What showed, by trying, that the bus is too slow for the configured settings, or for a magnetometer beside them. */
    private @Nullable String overload;

    private @Nullable String magOverload;
    private Rate overloadingMagRate = Rate.OFF;
    private int speedHz;
    private long patienceNanos;
    private long retryNanos;
    private long magRetryNanos;

    /** Starts without settings. */
    public SettingsSelector(StatusBoard board) {
        this.board = board;
    }

    /** Takes settings that streamed in an earlier run, and who is to hear of each that does from now on. */
    public synchronized void remember(@Nullable DriverSettings earlier, Consumer<DriverSettings> audience) {
        proven = earlier;
        onProven = audience;
    }

    /** Takes the settings that are wanted, and why a newer configuration was refused. */
    public synchronized void configure(@Nullable DriverSettings settings, @Nullable String error) {
        hasChanged |= !Objects.equals(settings, configured);
        configured = settings;
        refusal = error;
        show();
    }

    /** Returns whether other settings have been configured since the last call. */
    public synchronized boolean takeChange() {
        boolean changed = hasChanged;
        hasChanged = false;
        if (changed) {
            forgetOverload();
        }
        return changed;
    }

    /** Returns the settings that run, or would if there were a chip. */
    public synchronized @Nullable DriverSettings inForce() {
        return fallbackReason != null ? proven : configured;
    }

    /** Returns what has shown the bus to be too slow for a magnetometer at this rate, or null. */
    public synchronized @Nullable String magOverload(Rate rate) {
        return rate.hz() < overloadingMagRate.hz() ? null : magOverload;
    }

    /** Returns the settings to run on, or throws if the bus is known to be too slow and there are no others. */
    public synchronized DriverSettings choose(BusConnection bus) throws ChipFault {
        DriverSettings wanted = Objects.requireNonNull(configured);
        if (bus.speedHz() != speedHz) {
            speedHz = bus.speedHz();
            forgetOverload();
        }
        FifoReader.requireLongEnoughReads(bus);
        String foreseen = whyNotOn(bus, wanted);
        String reason = foreseen != null ? foreseen : overload;
        DriverSettings fallback = proven;
        boolean helps = fallback != null
                && (foreseen != null || new FifoLoad(fallback).isLighterThan(new FifoLoad(wanted)))
                && whyNotOn(bus, fallback) == null;
        if (helps && reason != null && !reason.equals(fallbackReason)) {
            LOG.error(
                    "{} driver: configuration refused. {} The last good configuration stays in force.",
                    wanted.sensor,
                    reason);
        }
        fallbackReason = helps ? reason : null;
        show();
        if (foreseen != null && !helps) {
            throw ChipFault.lasting(foreseen);
        }
        return Objects.requireNonNull(inForce());
    }

    /** The chosen settings stream. */
    @SuppressWarnings("ReferenceEquality") // Equal settings may come from another file, which is then to be stored.
    public synchronized void noteStreaming() {
        if (configured != null && configured != proven && fallbackReason == null && !hasChanged) {
            proven = configured;
            onProven.accept(proven);
        }
    }

    /** The bus has not kept up. A magnetometer is dropped first, and the rates too if they alone are too much. */
    public synchronized void noteOverload(String reason, Plan plan, double busBytesPerSecond, long nowNanos) {
        if (plan.demands.hasMag()) {
            magOverload = reason;
            overloadingMagRate = plan.demands.magRate;
            magRetryNanos = nowNanos + LONGEST_PATIENCE_NANOS;
        }
        if (!plan.demands.hasMag() || new FifoLoad(plan.settings).isTooMuchFor(busBytesPerSecond)) {
            overload = reason;
            patienceNanos = Math.max(FIRST_PATIENCE_NANOS, Math.min(2 * patienceNanos, LONGEST_PATIENCE_NANOS));
            retryNanos = nowNanos + patienceNanos;
        }
    }

    /** Returns whether what overloaded the bus is to be tried again. A failed try costs samples, so tries get rarer. */
    public synchronized boolean retries(double busBytesPerSecond, long nowNanos) {
        boolean retriesMag = magOverload != null && nowNanos - magRetryNanos >= 0;
        boolean retriesRates = overload != null
                && configured != null
                && nowNanos - retryNanos >= 0
                && !new FifoLoad(configured).isTooMuchFor(busBytesPerSecond);
        magOverload = retriesMag ? null : magOverload;
        overload = retriesRates ? null : overload;
        return retriesMag || retriesRates;
    }

    /** The bus or the settings are others. */
    public synchronized void forgetOverload() {
        overload = null;
        magOverload = null;
        patienceNanos = 0;
    }

    private void show() {
        DriverSettings shown = inForce();
        if (shown == null) {
            board.setConfiguration(Collections.emptyMap(), refusal, 0);
            return;
        }
        for (StreamType type : EnumSet.of(StreamType.ACCEL, StreamType.GYRO)) {
            StreamSettings stream = shown.stream(type);
            board.setStream(type, stream.rate.hz(), stream.range.limitSi, shown.filterKeys(type));
        }
        board.setConfiguration(shown.inForce, refusal != null ? refusal : fallbackReason, shown.latencyNanos);
    }

    private static @Nullable String whyNotOn(BusConnection bus, DriverSettings settings) {
        return settings.oisWires > 0 && bus.type() != BusType.I2C
                ? "ois.enabled = 'true' is not allowed: the chip has OIS only while its host is on I2C. Use false, or wire it to I2C."
                : new FifoLoad(settings).whyTooMuchFor(bus);
    }
}
