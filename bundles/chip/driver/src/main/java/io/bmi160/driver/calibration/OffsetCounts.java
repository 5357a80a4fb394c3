package io.bmi160.driver.calibration;

import io.bmi160.api.Vector3;
import io.bmi160.api.commissioning.CommissioningException;
import io.bmi160.api.commissioning.Offsets;
import io.bmi160.driver.chip.RegisterBus;
import io.bmi160.support.state.StoredFields;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Offsets as the registers 0x71 to 0x77 hold them. Immutable. */
public final class OffsetCounts {
    public static final int FIRST_REGISTER = 0x71;
    public static final int REGISTERS = 7;

    /** The register with the two enable bits and the top bits of the gyroscope's offsets. */
    public static final int LAST_REGISTER = 0x77;

    public static final OffsetCounts ZERO = new OffsetCounts(new int[6]);

    private static final int ACCEL_ENABLED = 0x40;
    private static final int GYRO_ENABLED = 0x80;
    public static final int BOTH_ENABLED = ACCEL_ENABLED | GYRO_ENABLED;

    private final int[] counts;

    private OffsetCounts(int[] counts) {
        this.counts = counts;
    }

    /** Returns what these registers add to the readings, which is nothing for a sensor whose enable bit is off. */
    public static OffsetCounts ofRegisters(byte[] registers) {
        int last = registers[REGISTERS - 1];
        int[] counts = new int[6];
        for (int axis = 0; axis < 3; axis++) {
            int tenBits = ((last >> (2 * axis)) & 0b11) << 8 | (registers[3 + axis] & 0xFF);
            counts[axis] = (last & ACCEL_ENABLED) == 0 ? 0 : registers[axis];
            counts[3 + axis] = (last & GYRO_ENABLED) == 0 ? 0 : tenBits << 22 >> 22;
        }
        return new OffsetCounts(counts);
    }

    public static OffsetCounts read(RegisterBus bus) throws IOException {
        byte[] registers = new byte[REGISTERS];
        bus.read(FIRST_REGISTER, registers, REGISTERS);
        return ofRegisters(registers);
    }

    /** Reads a state file's content, or throws {@link IllegalArgumentException}. */
    static OffsetCounts parse(StoredFields content) {
        int[] counts = new int[6];
        for (Channel channel : Channel.values()) {
            counts[channel.ordinal()] =
                    (int) content.wholeNumber(channel.key(), -channel.countLimit, channel.countLimit - 1);
        }
        return new OffsetCounts(counts);
    }

    Map<String, String> content() {
        Map<String, String> content = new HashMap<>();
        for (Channel channel : Channel.values()) {
            content.put(channel.key(), String.valueOf(counts[channel.ordinal()]));
        }
        return content;
    }

    /** Returns an offset in mg or °/s. */
    public double get(Channel channel) {
        return counts[channel.ordinal()] * channel.step;
    }

    /** Returns what the chip reads with these offsets, in mg, where it reads this without. */
    public double[] addedTo(Vector3 rawMg) {
        return new double[] {
            rawMg.x() + get(Channel.ACCEL_X), rawMg.y() + get(Channel.ACCEL_Y), rawMg.z() + get(Channel.ACCEL_Z)
        };
    }

    /** Returns these with one offset changed, or throws if that is beyond its register. */
    public OffsetCounts with(Channel channel, double offset) throws CommissioningException {
        int[] changed = counts.clone();
        changed[channel.ordinal()] = channel.countOf(offset);
        return new OffsetCounts(changed);
    }

    /** Returns the registers' values, with both sensors' offsets enabled. */
    public byte[] registers() {
        byte[] registers = new byte[REGISTERS];
        int last = BOTH_ENABLED;
        for (int axis = 0; axis < 3; axis++) {
            registers[axis] = (byte) counts[axis];
            registers[3 + axis] = (byte) counts[3 + axis];
            last |= ((counts[3 + axis] >> 8) & 0b11) << (2 * axis);
        }
        registers[REGISTERS - 1] = (byte) last;
        return registers;
    }

    public Offsets inSi() {
        return new Offsets(
                new Vector3(si(Channel.ACCEL_X), si(Channel.ACCEL_Y), si(Channel.ACCEL_Z)),
                new Vector3(si(Channel.GYRO_X), si(Channel.GYRO_Y), si(Channel.GYRO_Z)));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof OffsetCounts && Arrays.equals(counts, ((OffsetCounts) other).counts);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(counts);
    }

    private double si(Channel channel) {
        return get(channel) * channel.siPerUnit;
    }
}
