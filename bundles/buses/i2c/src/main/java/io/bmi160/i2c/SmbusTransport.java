package io.bmi160.i2c;

import io.bmi160.linux.Block;
import io.bmi160.linux.Errno;
import io.bmi160.linux.Kernel;
import io.bmi160.linux.Scope;

/** For an adapter that has only SMBus commands. Its I2C block read is a combined transfer on the wire. */
final class SmbusTransport implements Transport {
    private static final int I2C_SMBUS = 0x0720;
    private static final byte WRITE = 0;
    private static final byte READ = 1;
    private static final int RECEIVE_BYTE = 1;
    private static final int BYTE_DATA = 2;
    private static final int I2C_BLOCK_DATA = 8;
    private static final int BLOCK_BYTES = 32;
    private static final int REQUEST_COMMAND = 1;
    private static final int REQUEST_SIZE = 4;
    private static final int REQUEST_DATA = 8;

    private final Kernel kernel;
    private final int descriptor;
    /** {@code i2c_smbus_ioctl_data}. */
    private final Block request;
    /** {@code i2c_smbus_data}: one byte, or a length and a block. */
    private final Block data;

    SmbusTransport(Scope scope, int descriptor) {
        this.descriptor = descriptor;
        kernel = scope.kernel();
        request = scope.allocate(REQUEST_DATA + kernel.wordBytes());
        data = scope.allocate(BLOCK_BYTES + 2);
        request.putWord(REQUEST_DATA, data.address());
    }

    @Override
    public int maxReadBytes() {
        return BLOCK_BYTES;
    }

    @Override
    public int transfer(Address address, byte[] write, int writeLength, byte[] read, int readLength) {
        if (readLength == 0 && writeLength == 2) {
            return command(WRITE, write[0], BYTE_DATA, write[1]);
        }
        if (readLength == 0 || writeLength != 1) {
            return Errno.EOPNOTSUPP.result();
        }
        int result = command(READ, write[0], I2C_BLOCK_DATA, (byte) readLength);
        if (result == 0 && data.bytes().get(0) < readLength) {
            // The adapter cut the block short, which is its way of refusing the length.
            return Errno.EMSGSIZE.result();
        }
        if (result == 0) {
            data.copyOut(1, read, readLength);
        }
        return result;
    }

    /** Reads one byte with no register number before it. Returns 1 or a negative error number. */
    int receiveByte(byte[] read) {
        int result = command(READ, (byte) 0, RECEIVE_BYTE, (byte) 0);
        data.copyOut(0, read, 1);
        return result < 0 ? result : 1;
    }

    private int command(byte direction, byte register, int type, byte firstByte) {
        request.bytes().put(0, direction).put(REQUEST_COMMAND, register).putInt(REQUEST_SIZE, type);
        data.bytes().put(0, firstByte);
        return Math.min(0, kernel.ioctl(descriptor, I2C_SMBUS, request.address()));
    }
}
