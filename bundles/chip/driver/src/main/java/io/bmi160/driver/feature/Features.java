package io.bmi160.driver.feature;

import io.bmi160.api.StreamType;
import io.bmi160.api.bus.BusConnection;
import io.bmi160.api.feature.ChipFeature;
import io.bmi160.driver.chip.RegisterBus;
import io.bmi160.driver.settings.DriverSettings;
import io.bmi160.runtime.Sensor;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One sensor's features, through all resets of its chip. But for {@link #offer} and {@link #uses}, its thread alone calls it. */
@SuppressWarnings("ReferenceEquality") // Lists, settings and connections are replaced only when they change.
public final class Features {
    private static final Logger LOG = LoggerFactory.getLogger(Features.class);
    private static final String RIVALS = "rivals";
    private static final long CLAIM_RETRY_NANOS = TimeUnit.MILLISECONDS.toNanos(50);
    /** Each try that fails costs the other streams samples. */
    private static final long OVERLOAD_RETRY_NANOS = TimeUnit.MINUTES.toNanos(10);

    private final Sensor sensor;
    private final List<FeatureSlot> slots = new CopyOnWriteArrayList<>();
    private volatile List<ChipFeature> offered = Collections.emptyList();
    private @Nullable List<ChipFeature> settled = offered;
    private @Nullable FeaturePlan plan;
    private @Nullable DriverSettings settings;
    private @Nullable BusConnection connection;
    private @Nullable String overload;
    private boolean retries;
    private long retryNanos;

    /** Starts with none. */
    public Features(Sensor sensor) {
        this.sensor = sensor;
    }

    /** Sets the features that the next step runs, the oldest first. */
    public void offer(List<ChipFeature> features) {
        offered = new ArrayList<>(features);
    }

    /** Returns whether a service may still be called. */
    public boolean uses(Object service) {
        return slots.stream().anyMatch(slot -> slot.feature == service);
    }

    /** Takes on what is offered, and lets go of the rest. With {@code work}, those that go may first use the bus. */
    public void settle(@Nullable FeatureWork work) {
        List<ChipFeature> wanted = offered;
        if (wanted == settled) {
            return;
        }
        for (FeatureSlot slot : slots) {
            if (wanted.stream().noneMatch(feature -> feature == slot.feature)) {
                remove(slot, work);
            }
        }
        settled = wanted;
        sensor.warnings.drop(RIVALS);
        wanted.stream().filter(feature -> !uses(feature)).forEach(this::add);
    }

    /** Returns what the chip is to be brought to. It is the same object until something changes. */
    public FeaturePlan plan(DriverSettings newSettings, BusConnection newConnection, long nowNanos) {
        boolean timeIsUp = retries && nowNanos - retryNanos >= 0;
        boolean refreshed = isRefreshed();
        if (plan != null && newSettings == settings && newConnection == connection && !timeIsUp && !refreshed) {
            return plan;
        }
        overload = timeIsUp || newSettings != settings ? null : overload;
        settings = newSettings;
        connection = newConnection;
        Planner planner = new Planner(newSettings, newConnection, overload);
        FeaturePlan made = planner.plan(slots, nowNanos);
        if (overload == null) {
            retries = planner.someFailed();
            retryNanos = nowNanos + FeatureSlot.REST_NANOS;
        }
        sensor.board.setStream(StreamType.MAG, made.demands.magRate.hz(), 0, Collections.emptyMap());
        if (made.whyNoTrigger != null) {
            sensor.warnings.raise("trigger", made.whyNoTrigger);
        } else {
            sensor.warnings.clear("trigger", "The gyroscope's sleep is as configured.");
        }
        plan = made;
        return made;
    }

    /** The chip is about to be reset. That must go ahead whatever happens here. */
    public void salvage(RegisterBus bus) {
        for (FeatureSlot slot : slots) {
            try {
                if (slot.restarted) {
                    slot.feature.salvage(new CheckedReader(bus));
                }
            } catch (IOException | RuntimeException | LinkageError failure) {
                LOG.debug("{}: {} could salvage nothing", sensor.sensor(), slot.name, failure);
            }
        }
    }

    /** The chip has been reset, or is another. */
    public void restart() {
        slots.forEach(FeatureSlot::withdraw);
        plan = null;
    }

    /** The bus has not kept up. Returns whether there is a magnetometer to drop, which then spares the other streams. */
    public boolean shedMagnetometer(String reason, long nowNanos) {
        if (plan == null || !plan.demands.hasMag()) {
            return false;
        }
        overload = reason;
        retries = true;
        retryNanos = nowNanos + OVERLOAD_RETRY_NANOS;
        plan = null;
        return true;
    }

    /** Returns the earlier of a time and that at which there is something to settle. */
    public long nextSettlingNanos(long latestNanos, long nowNanos) {
        return settled == null && latestNanos - nowNanos > CLAIM_RETRY_NANOS
                ? nowNanos + CLAIM_RETRY_NANOS
                : latestNanos;
    }

    /** Returns whether a feature has asked for a new plan. */
    public boolean isRefreshed() {
        for (int i = 0; i < slots.size(); i++) {
            if (slots.get(i).refreshed) {
                return true;
            }
        }
        return false;
    }

    private void add(ChipFeature feature) {
        String name = feature.name();
        if (slots.stream().anyMatch(slot -> slot.name.equals(name))) {
            sensor.warnings.raise(
                    RIVALS,
                    "Several " + name + " configurations have this sensor name, and the driver uses the first."
                            + " Remove or rename the others.");
        } else if (Claims.tryToTake(feature)) {
            slots.add(new FeatureSlot(feature, sensor));
            sensor.board.setHasChipFeatures(true);
            plan = null;
        } else {
            settled = null;
        }
    }

    private void remove(FeatureSlot slot, @Nullable FeatureWork work) {
        try {
            if (work != null) {
                work.dismiss(slot, false);
            }
        } finally {
            if (slot.demands.hasMag()) {
                overload = null;
                sensor.board.setStream(StreamType.MAG, 0, 0, Collections.emptyMap());
            }
            slot.release();
            plan = null;
            Claims.giveUp(slot.feature);
            slots.remove(slot);
            sensor.board.setHasChipFeatures(!slots.isEmpty());
        }
    }
}
