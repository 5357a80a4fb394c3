package io.bmi160.i2c;

import io.bmi160.linux.Block;
import io.bmi160.linux.Errno;
import io.bmi160.linux.Scope;

/**
 * What the selected address sends when it is read with no register number before. To a device without registers, such
 * as an MCP342x, that number would be its new configuration. A BMI160 begins at the register that was last addressed,
 * which after a reset is its id.
 */
final class BareRead {

    /** Longer than a FIFO frame, whose bytes are never all alike. */
    private static final int LONG_BYTES = 16;

    /** An MCP342x sends up to three bytes of data, and then its configuration over and over. */
    private static final int CONVERSION_BYTES = 3;

    /** The other bit says whether a conversion is ready, and can change once during the read. */
    private static final int CONFIGURATION_MASK = 0x7F;

    private final byte[] bytes;

    /** The number of bytes, or a negative error number. */
    final int result;

    private BareRead(Scope scope, int descriptor, int length) {
        // The scope of a sensor's connection may last long, and this is done again and again.
        try (Scope own = new Scope(scope.kernel())) {
            Block data = own.allocate(length);
            int count = scope.kernel().read(descriptor, data.address(), length);
            bytes = new byte[length];
            data.copyOut(0, bytes, length);
            result = Errno.EOPNOTSUPP.is(count) ? new SmbusTransport(own, descriptor).receiveByte(bytes) : count;
        }
    }

    static BareRead oneByte(Scope scope, int descriptor) {
        return new BareRead(scope, descriptor, 1);
    }

    /** An adapter that has only SMBus commands still gives one byte. */
    static BareRead manyBytes(Scope scope, int descriptor) {
        return new BareRead(scope, descriptor, LONG_BYTES);
    }

    /** Returns whether the adapter cannot make such a read. */
    boolean isUnsupported() {
        return Errno.EOPNOTSUPP.is(result);
    }

    boolean isWhole() {
        return result == bytes.length;
    }

    /** Returns whether the first byte could be the id of a BMI160 or a relative. */
    boolean beginsLikeBmi160() {
        return (bytes[0] & 0xF0) == 0xD0;
    }

    /** The same for a BMI270, BMI220 or BMI260. */
    boolean beginsLikeNewerPart() {
        return (bytes[0] & 0xFC) == 0x24;
    }

    /** Zeros do not count: a BMI160 sends them from unused registers, and register number 0 would change nothing. */
    boolean repeatsOneByte() {
        byte first = bytes[CONVERSION_BYTES];
        int changes = 0;
        for (int i = CONVERSION_BYTES + 1; i < bytes.length; i++) {
            if (((bytes[i] ^ first) & CONFIGURATION_MASK) != 0) {
                return false;
            }
            changes += bytes[i] == bytes[i - 1] ? 0 : 1;
        }
        return isWhole() && (changes == 1 || (changes == 0 && first != 0));
    }
}
