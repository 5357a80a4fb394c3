package io.bmi160.driver.feature;

import io.bmi160.driver.chip.RegisterBus;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Lends one chip's bus to each feature when its time has come. */
public final class FeatureWork {
    /** A feature that always asks for "now" must not have the thread to itself. */
    private static final long SHORTEST_BREAK_NANOS = 100_000;

    private final RegisterBus bus;
    private final RunningChip chip;
    private List<FeatureSlot> slots = Collections.emptyList();
    private @Nullable FeatureSlot streamingMag;

    /** Starts with no features. */
    public FeatureWork(RegisterBus bus, RunningChip chip) {
        this.bus = bus;
        this.chip = chip;
    }

    /** Changes over to another plan's features. */
    public void use(FeaturePlan plan) {
        slots = plan.slots;
    }

    /** Calls those that are due. */
    public void workIfDue() throws IOException {
        for (int i = 0; i < slots.size(); i++) {
            FeatureSlot slot = slots.get(i);
            if (bus.nanoTime() - dueNanos(slot) >= 0 && isServed(slot)) {
                work(slot);
            }
        }
    }

    /** Returns the earlier of a time and that at which a feature is due. */
    public long nextNanos(long latestNanos) {
        long nextNanos = latestNanos;
        for (int i = 0; i < slots.size(); i++) {
            FeatureSlot slot = slots.get(i);
            if (dueNanos(slot) - nextNanos < 0 && isServed(slot)) {
                nextNanos = dueNanos(slot);
            }
        }
        return nextNanos;
    }

    /** Gives each feature its last call before the chip is suspended. */
    public void dismissAll() {
        slots.forEach(slot -> dismiss(slot, true));
    }

    /** Gives a feature its last call, if it has had any. It goes whatever happens, so nothing is thrown. */
    void dismiss(FeatureSlot slot, boolean mayReturn) {
        try {
            if (slot.restarted) {
                chip.serve();
                if (slot.demands.hasMag()) {
                    chip.stopMag(mayReturn);
                }
                leave(slot);
            }
        } catch (IOException | RuntimeException | LinkageError failure) {
            chip.suspect();
        } finally {
            slot.restarted = false;
            slot.flags = FeatureSlot.Flags.NOT_YET;
        }
    }

    private void leave(FeatureSlot slot) throws IOException {
        Loan loan = new Loan(bus, chip, slot);
        try {
            slot.feature.leave(loan);
        } catch (IOException | RuntimeException | LinkageError thrown) {
            loan.end();
            slot.fail(thrown);
        }
        loan.end();
    }

    private void work(FeatureSlot slot) throws IOException {
        Loan loan = new Loan(bus, chip, slot);
        slot.endRest();
        try {
            slot.restartOnce();
            long askedNanos = slot.feature.work(loan);
            loan.end();
            long earliestNanos = bus.nanoTime() + SHORTEST_BREAK_NANOS;
            if (!slot.isResting()) {
                slot.workNanos = askedNanos - earliestNanos < 0 ? earliestNanos : askedNanos;
            }
            slot.noteSuccess();
        } catch (IOException | RuntimeException | LinkageError thrown) {
            // If the bus is to blame this throws, and the feature stays due.
            loan.end();
            slot.fail(thrown);
        }
        if (slot.demands.hasMag()) {
            streamingMag = loan.expectsMagStream() ? slot : null;
        }
    }

    @SuppressWarnings("ReferenceEquality")
    private long dueNanos(FeatureSlot slot) {
        if (slot == streamingMag && !chip.isMagStreaming()) {
            streamingMag = null;
            slot.workNanos = slot.isResting() ? slot.workNanos : bus.nanoTime();
        }
        return slot.workNanos;
    }

    private boolean isServed(FeatureSlot slot) {
        return chip.meets(slot.demands.registers, slot.demands.hasMag());
    }
}
