package io.bmi160.driver.fifo;

/** The chip's number formats. */
final class LittleEndian {
    private LittleEndian() {}

    static short int16(byte[] bytes, int offset) {
        return (short) ((bytes[offset] & 0xFF) | bytes[offset + 1] << 8);
    }

    static int uint24(byte[] bytes, int offset) {
        return (int16(bytes, offset) & 0xFFFF) | (bytes[offset + 2] & 0xFF) << 16;
    }
}
