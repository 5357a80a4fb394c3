package io.bmi160.simulator.bus;

import io.bmi160.api.bus.BusClock;
import io.bmi160.api.bus.BusException;
import io.bmi160.api.bus.InterruptConnector;
import io.bmi160.api.bus.InterruptLines;
import io.bmi160.api.bus.InterruptPin;
import io.bmi160.simulator.chip.Chip;
import io.bmi160.simulator.chip.Pins.Drive;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The host's end of the interrupt wires. Guarded by the chip's monitor, which nobody holds while waiting. */
public final class SimulatedLines implements InterruptConnector {
    public enum Condition {
        SOUND,
        CUT,
        FAILED,
        CHATTERING
    }

    private static final long CHATTER_PERIOD_NANOS = 50_000;

    private final Chip chip;
    private final BusClock clock;
    private final String sensor;
    private final Map<InterruptPin, Wire> wires;
    private final Set<InterruptPin> active = EnumSet.noneOf(InterruptPin.class);
    private Condition condition = Condition.SOUND;
    private long nextChatterNanos;
    private @Nullable OpenLines current;
    private boolean removed;

    SimulatedLines(Chip chip, BusClock clock, String sensor, Map<InterruptPin, Wire> wires) {
        this.chip = chip;
        this.clock = clock;
        this.sensor = sensor;
        this.wires = new EnumMap<>(wires);
        chip.pins.setObserver(this::driven);
        wires.keySet().forEach(pin -> driven(pin, Drive.FLOATING, chip.nowNanos()));
    }

    @Override
    public String sensor() {
        return sensor;
    }

    @Override
    public String description() {
        return wires.isEmpty()
                ? "no simulated line"
                : wires.keySet().stream()
                        .map(pin -> pin + " on a simulated line")
                        .collect(Collectors.joining(", "));
    }

    @Override
    public InterruptLines open() throws BusException {
        synchronized (chip) {
            if (removed) {
                throw new BusException("The simulated chip " + sensor + " was shut down: use the one that replaces it");
            }
            requireNotFailed();
            if (current != null) {
                throw new BusException(
                        "The simulated interrupt lines of " + sensor + " are open already: give them one driver only");
            }
            catchUp();
            OpenLines opened = new OpenLines();
            current = opened;
            return opened;
        }
    }

    public boolean isOpen() {
        return current != null;
    }

    /** Returns the level at the chip's end. A floating pin with no line reads low. */
    public boolean isHigh(InterruptPin pin) {
        Wire wire = wires.get(pin);
        Drive drive = chip.pins.drive(pin);
        return wire == null ? drive == Drive.HIGH : wire.isHigh(drive);
    }

    public void setCondition(Condition changed) {
        nextChatterNanos = catchUp() + CHATTER_PERIOD_NANOS;
        condition = changed;
    }

    /** Has a waiting thread look again, since a transfer or a fault may have brought the next edge forward. */
    public void rouse() {
        if (current != null && current.waiter != null) {
            LockSupport.unpark(current.waiter);
        }
    }

    /** Closes the lines, and allows no others. */
    void remove() {
        removed = true;
        rouse();
        current = null;
    }

    private void driven(InterruptPin pin, Drive drive, long nanos) {
        Wire wire = wires.get(pin);
        if (wire == null) {
            return;
        }
        if (wire.openDrain && chip.pins.isPushPull(pin)) {
            chip.complaints.add(pin + " is push-pull on an open-drain line: set its open-drain bit in 0x53");
        }
        if (!wire.isActive(drive)) {
            active.remove(pin);
        } else if (active.add(pin) && condition == Condition.SOUND && current != null) {
            current.of(pin).add(nanos, clock.nanoTime());
        }
    }

    /** Makes the edges that are due, and returns the present time. */
    private long catchUp() {
        long nowNanos = clock.nanoTime();
        chip.advanceTo(nowNanos);
        if (condition == Condition.CHATTERING && nextChatterNanos <= nowNanos) {
            long count = (nowNanos - nextChatterNanos) / CHATTER_PERIOD_NANOS + 1;
            nextChatterNanos += count * CHATTER_PERIOD_NANOS;
            if (current != null) {
                for (InterruptPin pin : wires.keySet()) {
                    current.of(pin).addPast(count, nextChatterNanos - CHATTER_PERIOD_NANOS);
                }
            }
        }
        return nowNanos;
    }

    private long earliestEdgeNanos() {
        if (wires.isEmpty() || condition == Condition.CUT) {
            return Long.MAX_VALUE;
        }
        return condition == Condition.CHATTERING ? nextChatterNanos : chip.earliestPinChangeNanos();
    }

    private void requireNotFailed() throws BusException {
        if (condition == Condition.FAILED) {
            throw new BusException(
                    "The simulated interrupt lines of " + sensor + " have gone, because that fault was injected");
        }
    }

    private final class OpenLines implements InterruptLines {
        private final Edges int1 = new Edges();
        private final Edges int2 = new Edges();
        private @Nullable Thread waiter;
        private boolean woken;

        @Override
        public boolean isWired(InterruptPin pin) {
            return wires.containsKey(pin);
        }

        @Override
        public boolean isActiveLow(InterruptPin pin) {
            Wire wire = wires.get(pin);
            return wire != null && wire.activeLow;
        }

        @Override
        public boolean isOpenDrain(InterruptPin pin) {
            Wire wire = wires.get(pin);
            return wire != null && wire.openDrain;
        }

        @Override
        public void await(long deadlineNanos) throws BusException {
            for (long untilNanos = Long.MIN_VALUE; ; clock.parkUntil(untilNanos)) {
                synchronized (chip) {
                    waiter = null;
                    requireUsable();
                    long nowNanos = catchUp();
                    boolean int1Came = int1.takeIn(nowNanos);
                    boolean int2Came = int2.takeIn(nowNanos);
                    boolean unparked = nowNanos < untilNanos;
                    if (int1Came || int2Came || woken || unparked || nowNanos >= deadlineNanos) {
                        woken = false;
                        return;
                    }
                    long madeNanos = Math.min(int1.nextNanos(), int2.nextNanos());
                    untilNanos = Math.min(deadlineNanos, Math.min(madeNanos, earliestEdgeNanos()));
                    waiter = Thread.currentThread();
                }
            }
        }

        @Override
        public long edges(InterruptPin pin) {
            synchronized (chip) {
                return of(pin).taken();
            }
        }

        @Override
        public long lastEdgeNanos(InterruptPin pin) {
            synchronized (chip) {
                return of(pin).lastTakenNanos();
            }
        }

        @Override
        public void wake() {
            synchronized (chip) {
                if (current == this) {
                    woken = true;
                    rouse();
                }
            }
        }

        @Override
        public void close() {
            synchronized (chip) {
                if (current == this) {
                    rouse();
                    current = null;
                }
            }
        }

        Edges of(InterruptPin pin) {
            return pin == InterruptPin.INT1 ? int1 : int2;
        }

        private void requireUsable() throws BusException {
            if (current != this) {
                throw new BusException("The simulated interrupt lines of " + sensor + " are closed: open them again");
            }
            requireNotFailed();
        }
    }
}
