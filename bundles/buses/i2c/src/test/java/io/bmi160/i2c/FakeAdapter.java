package io.bmi160.i2c;

import io.bmi160.linux.fake.FakeDevice;
import io.bmi160.linux.fake.FakeKernel;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;

/** i2c-dev, with the sizes and offsets that gcc gives for linux/i2c-dev.h on x86-64 and on armhf. */
final class FakeAdapter {
    static final long PLAIN_I2C = 0x0EFF0009;
    /** I2C_FUNC_SMBUS_BYTE_DATA and I2C_FUNC_SMBUS_I2C_BLOCK. */
    static final long SMBUS_BLOCKS = 0x0C180000;

    static final long SMBUS_READ_BYTE = 0x00020000;

    /** Each address's chip id. Any other register holds its own number. */
    final Map<Integer, Integer> chips = new HashMap<>(Map.of(0x68, 0xD1));

    final Set<Integer> heldByDrivers = new HashSet<>();
    /** Transactions as they reached the wire: {@code 68 w24 r5}. */
    final List<String> wire = new ArrayList<>();

    /** The bytes of a read that no register number came before, by their index. */
    IntUnaryOperator unaddressed = index -> index == 0 ? 0xD1 : 0;

    long functions = PLAIN_I2C;
    int maxReadBytes = 8192;
    int noAcknowledgement = -6;

    private final FakeKernel kernel;

    FakeAdapter(FakeKernel kernel) {
        this.kernel = kernel;
    }

    FakeDevice open() {
        return new FakeDevice() {
            private int selected;

            @Override
            public int ioctl(int request, long argument) {
                return switch (request) {
                    case 0x0703 -> select((int) argument);
                    case 0x0705 -> tellFunctions(argument);
                    case 0x0707 -> combined(argument);
                    case 0x0720 -> smbus(selected, argument);
                    default -> throw new AssertionError("request " + Integer.toHexString(request));
                };
            }

            @Override
            public int read(long address, int bytes) {
                int result = (functions & 1) == 0 ? -95 : receive(selected, kernel.at(address, bytes));
                return result < 0 ? result : bytes;
            }

            private int select(int address) {
                if (heldByDrivers.contains(address)) {
                    return -16;
                }
                selected = address;
                return 0;
            }
        };
    }

    private int tellFunctions(long address) {
        if (kernel.wordBytes() == 8) {
            kernel.at(address, 8).putLong(0, functions);
        } else {
            kernel.at(address, 4).putInt(0, (int) functions);
        }
        return 0;
    }

    private int combined(long argument) {
        boolean wide = kernel.wordBytes() == 8;
        ByteBuffer request = kernel.at(argument, wide ? 16 : 8);
        int count = request.getInt(wide ? 8 : 4);
        int size = wide ? 16 : 12;
        ByteBuffer write = kernel.at(kernel.pointer(request, 0), size);
        ByteBuffer read = count == 2 ? kernel.at(kernel.pointer(request, 0) + size, size) : null;
        // As on a Raspberry Pi, only the last message may be a read.
        if ((functions & 1) == 0 || count > 2 || write.getShort(2) != 0) {
            return -95;
        }
        if (read != null && (read.getShort(2) != 1 || read.getShort(0) != write.getShort(0))) {
            return FakeDevice.EINVAL;
        }
        byte[] written = new byte[write.getShort(4)];
        kernel.at(kernel.pointer(write, 8), written.length).get(written);
        int result = transact(
                write.getShort(0),
                written,
                read == null ? ByteBuffer.allocate(0) : kernel.at(kernel.pointer(read, 8), read.getShort(4)));
        return result < 0 ? result : count;
    }

    private int smbus(int address, long argument) {
        ByteBuffer request = kernel.at(argument, kernel.wordBytes() == 8 ? 16 : 12);
        ByteBuffer data = kernel.at(kernel.pointer(request, 8), 34);
        if (request.get(0) == 0 && request.getInt(4) == 2) {
            return transact(address, new byte[] {request.get(1), data.get(0)}, ByteBuffer.allocate(0));
        }
        if (request.get(0) == 1 && request.getInt(4) == 1) {
            return (functions & SMBUS_READ_BYTE) == 0 ? -95 : receive(address, data.slice(0, 1));
        }
        if (request.get(0) == 1 && request.getInt(4) == 8 && data.get(0) <= 32) {
            data.put(0, (byte) Math.min(data.get(0), maxReadBytes));
            return transact(address, new byte[] {request.get(1)}, data.slice(1, data.get(0)));
        }
        return FakeDevice.EINVAL;
    }

    private int receive(int address, ByteBuffer read) {
        wire.add(Integer.toHexString(address) + " r" + read.capacity());
        if (!chips.containsKey(address)) {
            return noAcknowledgement;
        }
        while (read.hasRemaining()) {
            read.put((byte) unaddressed.applyAsInt(read.position()));
        }
        return 0;
    }

    private int transact(int address, byte[] written, ByteBuffer read) {
        if (read.capacity() > maxReadBytes) {
            return -95;
        }
        wire.add(Integer.toHexString(address) + " w" + HexFormat.of().formatHex(written)
                + (read.capacity() > 0 ? " r" + read.capacity() : ""));
        if (!chips.containsKey(address)) {
            return noAcknowledgement;
        }
        for (int register = written[0]; read.hasRemaining(); register++) {
            read.put((byte) (register == 0 ? chips.get(address) : register));
        }
        return 0;
    }
}
