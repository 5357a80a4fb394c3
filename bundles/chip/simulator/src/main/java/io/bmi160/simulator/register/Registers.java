package io.bmi160.simulator.register;

/** The stored bytes of the register map, with their reset values and the bits that the host may set. */
public final class Registers {
    private static final int[] RESET_VALUES = new int[Reg.COUNT];
    private static final int[] WRITABLE_BITS = new int[Reg.COUNT];

    static {
        RESET_VALUES[0x01] = 0x21; // Reserved, but a real chip reads this.
        RESET_VALUES[Reg.STATUS] = 0x10;
        RESET_VALUES[Reg.TEMPERATURE + 1] = 0x80;
        // From an address on: the reset values, then the writable bits.
        define(0x40, "28 03 28 00 0B 88 80 10", "FF 0F 3F 07 0F FF FF FE");
        define(0x4B, "20 80 42 4C 00", "FE BF FF FF FF");
        define(0x50, "00 00 00 00 00 00 00 00", "F7 7F 0F FF 3F FF FF FF");
        define(0x58, "00 00 07 30 81 0B C0 00", "88 80 FF FF C7 FF FF FF");
        define(0x60, "14 14 24 04 0A 18 48 08", "FF FF 3F C7 1F FF FF 3F");
        define(0x68, "11 00 00 00 00 00", "37 7F 02 31 7F 1F");
        // The NVM fills these after each reset.
        define(0x70, "00 00 00 00 00 00 00 00", "0F FF FF FF FF FF FF FF");
        define(0x7A, "15 03", "FF 0F");
    }

    private final int[] values = RESET_VALUES.clone();

    /** Returns 0 for a register that is reserved or read-only. */
    public static int writableBits(int address) {
        return WRITABLE_BITS[address];
    }

    public void reset() {
        System.arraycopy(RESET_VALUES, 0, values, 0, Reg.COUNT);
    }

    public int get(int address) {
        return values[address];
    }

    public int field(int address, int highBit, int lowBit) {
        return (values[address] >> lowBit) & ((2 << (highBit - lowBit)) - 1);
    }

    public boolean bit(int address, int bit) {
        return ((values[address] >> bit) & 1) != 0;
    }

    public void set(int address, int value) {
        values[address] = value & 0xFF;
    }

    public void setBit(int address, int bit, boolean on) {
        values[address] = on ? values[address] | (1 << bit) : values[address] & ~(1 << bit);
    }

    public void setWord(int address, int value) {
        set(address, value);
        set(address + 1, value >> 8);
    }

    private static void define(int firstAddress, String resetValues, String writableBits) {
        for (int at = 0; at < resetValues.length(); at += 3) {
            RESET_VALUES[firstAddress + at / 3] = Integer.parseInt(resetValues.substring(at, at + 2), 16);
            WRITABLE_BITS[firstAddress + at / 3] = Integer.parseInt(writableBits.substring(at, at + 2), 16);
        }
    }
}
