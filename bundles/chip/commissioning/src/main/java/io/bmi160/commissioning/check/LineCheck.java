package io.bmi160.commissioning.check;

import io.bmi160.api.bus.BusException;
import io.bmi160.api.bus.InterruptConnector;
import io.bmi160.api.bus.InterruptLines;
import io.bmi160.api.bus.InterruptPin;
import io.bmi160.api.commissioning.CommissioningException;
import io.bmi160.driver.chip.PinSetup;
import io.bmi160.driver.chip.Register;
import io.bmi160.driver.chip.RegisterBus;
import io.bmi160.runtime.status.LifeCycle;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Has a chip that was just reset signal data-ready on one wired pin after the other, and counts the edges. So it needs
 * neither a stream nor motion, and tells a silent line from a floating one and from two that are swapped.
 */
final class LineCheck {
    static final String NAME = "interrupt";

    /** The accelerometer runs at 100 Hz after a reset. */
    private static final long PERIOD_NANOS = 10_000_000;

    private static final int PULSES = 10;
    private static final int ACCEL_TO_NORMAL = 0x11;
    private static final int ACCEL_IS_READY = 0x80;
    private static final int DATA_READY_ENABLED = 0x10;
    private static final int DATA_READY_TO_INT1 = 0x80;

    private final RegisterBus bus;
    private final InterruptLines lines;

    private LineCheck(RegisterBus bus, InterruptLines lines) {
        this.bus = bus;
        this.lines = lines;
    }

    /** Runs it on the chip's thread. A pin that was an input is not driven, since something else drives its wire. */
    static List<Verdict> run(RegisterBus bus, InterruptConnector connector, ChipState before)
            throws IOException, CommissioningException {
        try (InterruptLines lines = open(connector)) {
            List<Verdict> verdicts = new ArrayList<>();
            List<InterruptPin> outputs = new ArrayList<>();
            for (InterruptPin pin : InterruptPin.values()) {
                if (lines.isWired(pin) && before.isInput(pin)) {
                    verdicts.add(Verdict.skip(name(pin), "The pin is an input of the chip, and must not be driven."));
                } else if (lines.isWired(pin)) {
                    outputs.add(pin);
                }
            }
            LineCheck test = new LineCheck(bus, lines);
            test.prepare(outputs);
            for (InterruptPin pin : outputs) {
                verdicts.add(test.judge(pin));
            }
            return verdicts;
        }
    }

    private void prepare(List<InterruptPin> pins) throws IOException, CommissioningException {
        int outputs = 0;
        for (InterruptPin pin : pins) {
            outputs |= PinSetup.outputFor(lines, pin);
        }
        bus.set(Register.INT_OUT_CTRL, outputs);
        bus.set(Register.INT_EN_1, DATA_READY_ENABLED);
        bus.write(Register.CMD, ACCEL_TO_NORMAL);
        pass(PERIOD_NANOS);
    }

    private Verdict judge(InterruptPin pin) throws IOException, CommissioningException {
        InterruptPin other = pin == InterruptPin.INT1 ? InterruptPin.INT2 : InterruptPin.INT1;
        long before = lines.edges(pin);
        int samples = takeSamples();
        long unasked = lines.edges(pin) - before;
        if (unasked > 0) {
            return Verdict.fail(
                    name(pin),
                    Figure.atMost((double) unasked, 0, "edges"),
                    "The line fires when the chip does not ask. Check that it is connected to " + pin
                            + ", and has a pull-up if it is open drain.");
        }
        if (samples < PULSES / 2) {
            return Verdict.skip(name(pin), "The test needs the accelerometer, which gives no samples.");
        }
        long otherBefore = lines.edges(other);
        bus.set(Register.INT_MAP_1, DATA_READY_TO_INT1 >> (4 * pin.ordinal()));
        takeSamples();
        bus.set(Register.INT_MAP_1, 0);
        pass(PERIOD_NANOS);
        // A sample that comes while the one before it is being read may give no edge of its own.
        Figure edges =
                new Figure((double) (lines.edges(pin) - before), PULSES / 2.0, Double.POSITIVE_INFINITY, "edges");
        return Verdict.judge(
                name(pin),
                edges,
                lines.edges(other) - otherBefore >= edges.min
                        ? "The signal of " + pin + " arrives on the line of " + other + ". Swap the two."
                        : "The line stays silent, so the driver polls. Check that it is wired to the chip's " + pin
                                + " pin, and that the configuration names the right line.");
    }

    /** Returns how many samples came. Reading one ends its interrupt, so that the next gives an edge. */
    private int takeSamples() throws IOException, CommissioningException {
        int samples = 0;
        for (int pulse = 0; pulse < PULSES; pulse++) {
            samples += (bus.read(Register.STATUS) & ACCEL_IS_READY) == 0 ? 0 : 1;
            bus.read(Register.DATA_ACCEL);
            pass(PERIOD_NANOS);
        }
        return samples;
    }

    /** Trouble with the lines is a finding, not a fault of the sensor. */
    private void pass(long nanos) throws CommissioningException {
        try {
            for (long untilNanos = bus.nanoTime() + nanos; bus.nanoTime() - untilNanos < 0; ) {
                lines.await(untilNanos);
            }
        } catch (BusException failure) {
            throw new CommissioningException(LifeCycle.describe(failure), failure);
        }
    }

    private static InterruptLines open(InterruptConnector connector) throws CommissioningException {
        try {
            return connector.open();
        } catch (BusException | RuntimeException | LinkageError failure) {
            throw new CommissioningException(LifeCycle.describe(failure), failure);
        }
    }

    private static String name(InterruptPin pin) {
        return NAME + "." + pin.name().toLowerCase(Locale.ROOT);
    }
}
