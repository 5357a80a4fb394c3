package io.bmi160.driver.feature;

import io.bmi160.api.StreamType;
import io.bmi160.api.feature.ChipFeature;
import io.bmi160.driver.acquisition.Acquisition;
import io.bmi160.driver.chip.RegisterBus;
import io.bmi160.driver.plan.Plan;
import io.bmi160.runtime.Sensor;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** One sensor's features, through all resets of its chip. For the chip's thread. */
@SuppressWarnings("ReferenceEquality") // Another service object is another feature.
public final class Features {
    private static final String RIVALS_WARNING = "rivals";
    private static final String TRIGGER_WARNING = "trigger";
    private static final long CLAIM_RETRY_NANOS = TimeUnit.MILLISECONDS.toNanos(50);
    /** A feature that is renamed goes from one sensor's thread to another's. This makes the second wait for the first. */
    private static final Set<ChipFeature> CLAIMED =
            Collections.synchronizedSet(Collections.newSetFromMap(new IdentityHashMap<>()));

    /** The oldest first. */
    public final List<FeatureSlot> slots = new ArrayList<>();

    private final Sensor sensor;
    /** The last offer that was taken up; null while one of its features is still another sensor's. */
    private @Nullable List<ChipFeature> settled;

    /** Starts with none. */
    public Features(Sensor sensor) {
        this.sensor = sensor;
    }

    /** Takes on what is offered, and lets go of the rest, which may first use a chip that runs. Returns whether any left. */
    public boolean settle(List<ChipFeature> offered, @Nullable Acquisition chip) {
        if (offered == settled) {
            return false;
        }
        List<FeatureSlot> leaving = new ArrayList<>(slots);
        leaving.removeIf(slot -> offered.stream().anyMatch(feature -> feature == slot.feature));
        leaving.forEach(slot -> remove(slot, chip));
        settled = offered;
        sensor.warnings.drop(RIVALS_WARNING);
        offered.stream()
                .filter(feature -> slots.stream().noneMatch(slot -> slot.feature == feature))
                .forEach(this::add);
        sensor.board.setHasChipFeatures(!slots.isEmpty());
        return !leaving.isEmpty();
    }

    /** Returns the earlier of a time and that at which there is something to settle. */
    public long nextSettlingNanos(long latestNanos, long nowNanos) {
        return settled == null && latestNanos - nowNanos > CLAIM_RETRY_NANOS
                ? nowNanos + CLAIM_RETRY_NANOS
                : latestNanos;
    }

    /** Returns whether a feature is new, or has other demands. */
    public boolean needPlan(long nowNanos) {
        for (int i = 0; i < slots.size(); i++) {
            if (slots.get(i).needsPlan(nowNanos)) {
                return true;
            }
        }
        return false;
    }

    /** Tells each feature, and the status, what a plan has decided. */
    public void follow(Plan plan, long nowNanos) {
        slots.forEach(slot -> slot.follow(plan, nowNanos));
        showMagRate(plan.sensor(StreamType.MAG).rate.hz());
        if (plan.whyNoTrigger != null) {
            sensor.warnings.raise(TRIGGER_WARNING, plan.whyNoTrigger);
        } else {
            sensor.warnings.clear(TRIGGER_WARNING, "The gyroscope's sleep is as configured.");
        }
    }

    /** Gives the bus to each that is due. */
    public void workIfDue(Acquisition chip) throws IOException {
        for (int i = 0; i < slots.size(); i++) {
            if (slots.get(i).isDue(chip)) {
                slots.get(i).work(chip);
            }
        }
    }

    /** Returns the earlier of a time and that at which one is due. */
    public long dueNanos(Acquisition chip, long latestNanos) {
        long dueNanos = latestNanos;
        for (int i = 0; i < slots.size(); i++) {
            dueNanos = slots.get(i).dueNanos(chip, dueNanos);
        }
        return dueNanos;
    }

    /** Gives each its last call before the chip is suspended. */
    public void dismiss(Acquisition chip) {
        slots.forEach(slot -> slot.dismiss(chip, true));
    }

    /** Lets each read what the reset that is about to come would wipe. */
    public void salvage(RegisterBus bus) {
        slots.forEach(slot -> slot.salvage(bus));
    }

    /** The chip has been reset, or is another. */
    public void restart() {
        slots.forEach(FeatureSlot::withdraw);
    }

    private void add(ChipFeature feature) {
        String name = feature.name();
        if (slots.stream().anyMatch(slot -> slot.name().equals(name))) {
            sensor.warnings.raise(
                    RIVALS_WARNING,
                    "Several " + name + " configurations have this sensor name, and the driver uses the first."
                            + " Remove or rename the others.");
        } else if (CLAIMED.add(feature)) {
            slots.add(new FeatureSlot(feature, sensor));
        } else {
            settled = null;
        }
    }

    private void remove(FeatureSlot slot, @Nullable Acquisition chip) {
        if (slot.demands.hasMag()) {
            showMagRate(0);
        }
        try {
            if (chip != null) {
                slot.dismiss(chip, false);
            }
        } finally {
            slot.release();
            slots.remove(slot);
            CLAIMED.remove(slot.feature);
        }
    }

    private void showMagRate(double rateHz) {
        sensor.board.setStream(StreamType.MAG, rateHz, 0, Collections.emptyMap());
    }
}
