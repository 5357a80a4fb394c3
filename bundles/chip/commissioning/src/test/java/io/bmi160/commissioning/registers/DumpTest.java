package io.bmi160.commissioning.registers;

import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.api.bus.BusClock;
import io.bmi160.api.bus.BusConnection;
import io.bmi160.api.bus.BusType;
import io.bmi160.driver.chip.ReadLength;
import io.bmi160.driver.chip.RegisterBus;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Which addresses a dump touches. Reading 0x02, 0x24 or any of 0x04 to 0x17 changes the chip. */
class DumpTest {
    private final List<String> bursts = new ArrayList<>();
    private final byte[] chip = new byte[0x80];

    @Test
    void statusIsReadBeforeDataAndNeitherErrorsNorTheFifoEver() throws IOException {
        dump(1024);

        assertThat(bursts).containsExactly("00-00", "03-03", "18-23", "40-47", "4B-6D", "70-7B", "04-17");
    }

    @Test
    void dataIsLeftAloneWhileTheDataReadyInterruptIsOn() throws IOException {
        chip[0x51] = 0x10;

        String text = dump(1024);

        assertThat(bursts).containsExactly("00-00", "03-03", "18-23", "40-47", "4B-6D", "70-7B");
        assertThat(text).contains("DATA_ACC_Z", "'watch'").doesNotContain("0x16 ");
    }

    @Test
    void aShortReadNeverSplitsAValue() throws IOException {
        dump(7);

        assertThat(bursts).containsSubsequence("18-1E", "1F-23", "04-09", "0A-0F", "10-15", "16-17");
    }

    private String dump(int maxReadBytes) throws IOException {
        BusConnection connection = new BusConnection() {
            @Override
            public BusType type() {
                return BusType.SPI_4_WIRE;
            }

            @Override
            public int speedHz() {
                return 0;
            }

            @Override
            public int maxReadBytes() {
                return maxReadBytes;
            }

            @Override
            public void transfer(byte[] write, int writeLength, byte[] read, int readLength) {
                int first = write[0] & 0x7F;
                bursts.add(String.format("%02X-%02X", first, first + readLength - 1));
                System.arraycopy(chip, first, read, 0, readLength);
            }

            @Override
            public void close() {}
        };
        return new DumpReport(Dump.read(
                        RegisterMap.load(),
                        new RegisterBus(connection, BusClock.system(), new ReadLength(warning -> {}), transfer -> {})))
                .text();
    }
}
