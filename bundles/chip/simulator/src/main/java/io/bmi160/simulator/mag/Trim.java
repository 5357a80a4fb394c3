package io.bmi160.simulator.mag;

import java.util.SplittableRandom;

/**
 * One specimen's factory values, and the relation between counts and field that they describe. They scatter around a
 * published set, widely enough that a driver which leaves out a term gets a wrong field.
 */
final class Trim {
    static final int FIRST_REGISTER = 0x5D;
    static final int LAST_REGISTER = 0x71;

    /** The Hall resistance. It lies off its trimmed value, as at a temperature other than the factory's. */
    final int resistance;

    private final int[] xyOffset = new int[2];
    private final int[] xyGain = new int[2];
    private final int xy1;
    private final int xy2;
    private final int z1;
    private final int z2;
    private final int z3;
    private final int z4;
    private final int xyz1;
    private final byte[] registers = new byte[LAST_REGISTER - FIRST_REGISTER + 1];

    Trim(SplittableRandom random) {
        for (int axis = 0; axis < 2; axis++) {
            xyOffset[axis] = put(0x5D + axis, 1, random.nextInt(-4, 5));
            xyGain[axis] = put(0x64 + axis, 1, random.nextInt(22, 31));
        }
        z4 = put(0x62, 2, random.nextInt(-40, 41));
        z2 = put(0x68, 2, random.nextInt(680, 780));
        z1 = put(0x6A, 2, random.nextInt(23_000, 25_000));
        xyz1 = put(0x6C, 2, random.nextInt(6500, 7100));
        z3 = put(0x6E, 2, random.nextInt(-150, 1));
        xy2 = put(0x70, 1, -3);
        xy1 = put(0x71, 1, 29);
        put(0x60, 2, 0x8450); // Unused, but a real chip reads this.
        resistance = xyz1 - random.nextInt(100, 400);
    }

    int register(int address) {
        return registers[address - FIRST_REGISTER] & 0xFF;
    }

    /** Bosch's compensation. */
    double microtesla(int axis, double counts, int hall) {
        if (axis == 2) {
            return (131_072 * (counts - z4) - (double) z3 * (hall - xyz1)) / (64 * (z2 + z1 * (hall / 32_768.0)));
        }
        double q = (double) xyz1 / hall - 1;
        return counts * (256 + xy1 * q + xy2 * q * q) * (xyGain[axis] + 160) / 131_072 + xyOffset[axis] / 2.0;
    }

    /** Its inverse, at the specimen's own resistance. */
    long counts(int axis, double microtesla) {
        double atZero = microtesla(axis, 0, resistance);
        return Math.round((microtesla - atZero) / (microtesla(axis, 1, resistance) - atZero));
    }

    private int put(int address, int length, int value) {
        for (int at = 0; at < length; at++) {
            registers[address - FIRST_REGISTER + at] = (byte) (value >> (8 * at));
        }
        return value;
    }
}
