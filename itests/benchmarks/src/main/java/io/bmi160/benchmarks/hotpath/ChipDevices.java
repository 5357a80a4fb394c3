package io.bmi160.benchmarks.hotpath;

import io.bmi160.api.bus.BusConnection;
import io.bmi160.api.bus.BusException;
import io.bmi160.linux.Block;
import io.bmi160.linux.Errno;
import java.util.ArrayList;
import java.util.List;

/** Answers for spidev, i2c-dev and a GPIO chip, as far as a sensor that runs well asks, from a simulated chip. */
final class ChipDevices implements BenchKernel.Devices {
    record Transfer(long startNanos, int bytes) {}

    private static final int SPI_IOC_MESSAGE_1 = 0x40206B00;
    private static final int SPI_IOC_MESSAGE_2 = 0x40406B00;
    private static final int I2C_FUNCS = 0x0705;
    private static final int I2C_RDWR = 0x0707;
    private static final int GPIO_GET_CHIPINFO = 0x8044B401;
    private static final int GPIO_V2_GET_LINE = 0xC250B407;

    final List<Transfer> transfers = new ArrayList<>();

    private final BusConnection chip;
    private final byte[] written = new byte[64];
    private final byte[] received = new byte[4096];

    ChipDevices(BusConnection chip) {
        this.chip = chip;
    }

    /** The offsets are those of the kernel's structures on a 64-bit processor. */
    @Override
    public int answer(BenchKernel kernel, int request, long argument) {
        switch (request) {
            case SPI_IOC_MESSAGE_1, SPI_IOC_MESSAGE_2 -> {
                Block spi = kernel.blockAt(argument);
                int readLength = request == SPI_IOC_MESSAGE_2 ? spi.bytes().getInt(48) : 0;
                return transfer(
                        kernel.blockAt(spi.word(0)), spi.bytes().getInt(16), kernel.blockAt(spi.word(40)), readLength);
            }
            case I2C_RDWR -> {
                int count = kernel.blockAt(argument).bytes().getInt(8);
                Block i2c = kernel.blockAt(kernel.blockAt(argument).word(0));
                int readLength = count == 2 ? i2c.bytes().getShort(20) : 0;
                int result = transfer(
                        kernel.blockAt(i2c.word(8)), i2c.bytes().getShort(4), kernel.blockAt(i2c.word(24)), readLength);
                return result < 0 ? result : count;
            }
            case I2C_FUNCS -> kernel.blockAt(argument).putWord(0, 1);
            case GPIO_GET_CHIPINFO -> kernel.blockAt(argument).bytes().putInt(64, 1);
            case GPIO_V2_GET_LINE -> kernel.blockAt(argument).bytes().putInt(588, kernel.open(EdgePipe.PATH));
            default -> {
                // The rest choose a mode, a speed or an address, which the simulated bus has already.
            }
        }
        return 0;
    }

    private int transfer(Block source, int writeLength, Block target, int readLength) {
        transfers.add(new Transfer(System.nanoTime(), writeLength + readLength));
        source.copyOut(0, written, writeLength);
        try {
            chip.transfer(written, writeLength, received, readLength);
        } catch (BusException failure) {
            return Errno.EIO.result();
        }
        target.copyIn(0, received, readLength);
        return 0;
    }
}
