package io.bmi160.spi;

import io.bmi160.linux.fake.FakeDevice;
import io.bmi160.linux.fake.FakeKernel;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;

/** spidev, with the numbers and offsets that gcc gives for linux/spi/spidev.h. The chip sends 1, 2, 3 and so on. */
final class FakeSpidev implements FakeDevice {
    /** Each message, from one fall of chip select to its rise: {@code wa4 r5}. */
    final List<String> wire = new ArrayList<>();

    int mode;
    int supportedModeBits = 0x41F;
    int bufferBytes = 4096;
    int speedHz = 125_000_000;
    int lastTransferHz;

    private final FakeKernel kernel;

    FakeSpidev(FakeKernel kernel) {
        this.kernel = kernel;
    }

    @Override
    public int ioctl(int request, long argument) {
        switch (request) {
            case 0x80046B05 -> kernel.at(argument, 4).putInt(0, mode);
            case 0x80046B04 -> kernel.at(argument, 4).putInt(0, speedHz);
            case 0x40046B05 -> {
                int wanted = kernel.at(argument, 4).getInt(0);
                if ((wanted & ~supportedModeBits) != 0) {
                    return EINVAL;
                }
                mode = wanted;
            }
            case 0x40046B04 -> speedHz = kernel.at(argument, 4).getInt(0);
            case 0x40206B00, 0x40406B00 -> {
                return message(argument, (request >> 16 & 0x3FFF) / 32);
            }
            default -> throw new AssertionError("request " + Integer.toHexString(request));
        }
        return 0;
    }

    private int message(long address, int count) {
        List<String> parts = new ArrayList<>();
        int total = 0;
        for (int i = 0; i < count; i++) {
            ByteBuffer transfer = kernel.at(address + 32L * i, 32);
            long tx = transfer.getLong(0);
            long rx = transfer.getLong(8);
            byte[] bytes = new byte[transfer.getInt(16)];
            // As on arm64, where lengths are rounded up to 128.
            if ((bytes.length + 127) / 128 * 128 > bufferBytes) {
                return -90;
            }
            boolean dropsChipSelect = transfer.get(27) != 0;
            if ((tx != 0 && rx != 0 && (mode & 0x10) != 0) || transfer.get(26) != 8 || dropsChipSelect) {
                return EINVAL;
            }
            if (tx != 0) {
                kernel.at(tx, bytes.length).get(bytes);
                parts.add("w" + HexFormat.of().formatHex(bytes));
            }
            if (rx != 0) {
                for (ByteBuffer received = kernel.at(rx, bytes.length); received.hasRemaining(); ) {
                    received.put((byte) (received.position() + 1));
                }
                parts.add("r" + bytes.length);
            }
            lastTransferHz = transfer.getInt(20);
            total += bytes.length;
        }
        wire.add(String.join(" ", parts));
        return total;
    }
}
