package io.bmi160.driver.chip;

import io.bmi160.api.bus.InterruptLines;
import io.bmi160.api.bus.InterruptPin;
import io.bmi160.driver.settings.InputPins;
import java.io.IOException;
import java.util.function.IntUnaryOperator;

/** The register values that put the FIFO's watermark, data-ready or motion interrupts on the pins, or make them inputs. Immutable. */
public final class PinSetup {
    private static final int RESET_WATERMARK = 0x80;

    /** The values after a reset, with both outputs off. */
    public static final PinSetup NONE = new PinSetup(RESET_WATERMARK, 0, 0, 0, 0, 0);

    /** In the order of writing, so that a pin has its polarity before anything reaches it. */
    private static final int[] REGISTERS = {
        Register.FIFO_CONFIG_0,
        Register.INT_OUT_CTRL,
        Register.INT_LATCH,
        Register.INT_MAP_0,
        Register.INT_MAP_1,
        Register.INT_MAP_2,
        Register.INT_EN_1
    };

    private static final int WATERMARK_UNIT_BYTES = 4;
    private static final int WATERMARK_BIT = 0x40;
    private static final int DATA_READY_MAP_BIT = 0x80;
    private static final int DATA_READY_ENABLE_BIT = 0x10;
    private static final int INPUT_SHIFT = 4;
    private static final int OUTPUT_ON = 0x08;
    private static final int OPEN_DRAIN = 0x04;
    private static final int ACTIVE_HIGH = 0x02;

    private final int[] values;

    private PinSetup(int watermark, int outputs, int toInt1, int dataMap, int toInt2, int dataEnable) {
        this(new int[] {watermark, outputs, 0, toInt1, dataMap, toInt2, dataEnable});
    }

    private PinSetup(int[] values) {
        this.values = values;
    }

    /**
     * Signals on a pin when the FIFO holds {@code fillBytes}. The mark lies just below that, since the chip may
     * signal only above it.
     */
    public static PinSetup forWatermark(int outputs, InterruptPin pin, int fillBytes) {
        return new PinSetup(
                Math.max(1, (fillBytes - 1) / WATERMARK_UNIT_BYTES),
                outputs,
                0,
                // This register has the pins in the opposite halves to INT_OUT_CTRL.
                pin == InterruptPin.INT1 ? WATERMARK_BIT : WATERMARK_BIT >> 4,
                0,
                WATERMARK_BIT);
    }

    /** Signals on a pin at each sample. */
    public static PinSetup forDataReady(int outputs, InterruptPin pin) {
        int map = pin == InterruptPin.INT1 ? DATA_READY_MAP_BIT : DATA_READY_MAP_BIT >> 4;
        return new PinSetup(RESET_WATERMARK, outputs, 0, map, 0, DATA_READY_ENABLE_BIT);
    }

    /** Signals the engines with these bits of INT_MAP_0 and INT_MAP_2. */
    public static PinSetup forMotion(int outputs, int toInt1, int toInt2) {
        // A pin that has no line is push-pull and active high, if anything is mapped to it.
        int int1 = toInt1 != 0 && (outputs & OUTPUT_ON) == 0 ? OUTPUT_ON | ACTIVE_HIGH : 0;
        int int2 = toInt2 != 0 && (outputs & (OUTPUT_ON << 4)) == 0 ? OUTPUT_ON | ACTIVE_HIGH : 0;
        return new PinSetup(RESET_WATERMARK, outputs | int1 | int2 << 4, toInt1, 0, toInt2, 0);
    }

    /** Returns the bits of INT_OUT_CTRL that drive a pin as its line is wired. The other methods take them as {@code outputs}. */
    public static int outputFor(InterruptLines lines, InterruptPin pin) {
        int bits = OUTPUT_ON | (lines.isOpenDrain(pin) ? OPEN_DRAIN : 0) | (lines.isActiveLow(pin) ? 0 : ACTIVE_HIGH);
        return pin == InterruptPin.INT1 ? bits : bits << 4;
    }

    /** Returns this with some pins as inputs. They must be ones that it does not drive. */
    public PinSetup with(InputPins inputs) {
        int[] changed = values.clone();
        changed[1] |= inputs.senseBits;
        changed[2] = inputs.mask << INPUT_SHIFT;
        return new PinSetup(changed);
    }

    /** Returns whether a pin stays active until the data registers are read. */
    public boolean hasDataReady() {
        return values[values.length - 1] == DATA_READY_ENABLE_BIT;
    }

    /** Returns whether the chip may signal at this fill level. */
    public boolean signalsAt(int fillBytes) {
        return hasDataReady() ? fillBytes > 0 : fillBytes >= values[0] * WATERMARK_UNIT_BYTES;
    }

    /** Writes what differs. {@code foreignBits} gives the bits of a register that others look after. */
    public void writeTo(ChipRegisters registers, IntUnaryOperator foreignBits) throws IOException {
        for (int i = 0; i < REGISTERS.length; i++) {
            int bits = ~foreignBits.applyAsInt(REGISTERS[i]);
            if (registers.differs(REGISTERS[i], bits, values[i])) {
                registers.changeBits(REGISTERS[i], bits, values[i]);
            }
        }
    }
}
