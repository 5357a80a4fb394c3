package io.bmi160.driver.calibration;

import io.bmi160.api.Vector3;
import io.bmi160.driver.chip.RegisterBus;
import io.bmi160.support.config.ConfigValues;
import io.bmi160.support.state.StoredFields;
import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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

    /** Takes x, y and z of the accelerometer, and then of the gyroscope, each within its {@link #limit}. */
    public OffsetCounts(int... counts) {
        this.counts = counts.clone();
    }

    /** Returns the step of an offset's register, in mg or °/s. */
    public static double step(int index) {
        return index < 3 ? 3.9 : 0.061;
    }

    /** Returns a count such that the register holds from minus that to one less than it. */
    public static int limit(int index) {
        return index < 3 ? 128 : 512;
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

    static OffsetCounts parse(StoredFields content) {
        int[] counts = new int[6];
        Arrays.setAll(counts, i -> (int) content.wholeNumber(key(i), -limit(i), limit(i) - 1));
        return new OffsetCounts(counts);
    }

    Map<String, String> content() {
        return IntStream.range(0, 6)
                .boxed()
                .collect(Collectors.toMap(OffsetCounts::key, i -> String.valueOf(counts[i])));
    }

    /** Returns an offset in mg or °/s. */
    public double get(int index) {
        return counts[index] * step(index);
    }

    /** Returns three offsets from an index on, as the {@code offsets} command takes them. */
    String text(int first) {
        return IntStream.range(first, first + 3)
                .mapToObj(i -> ConfigValues.format(get(i), 3))
                .collect(Collectors.joining(","));
    }

    /** Returns what the chip reads with these offsets, in mg, where it reads this without. */
    public double[] addedTo(Vector3 rawMg) {
        return new double[] {rawMg.x() + get(0), rawMg.y() + get(1), rawMg.z() + get(2)};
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

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof OffsetCounts && Arrays.equals(counts, ((OffsetCounts) other).counts);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(counts);
    }

    private static String key(int index) {
        return (index < 3 ? "accel." : "gyro.") + "xyz".charAt(index % 3) + ".counts";
    }
}
