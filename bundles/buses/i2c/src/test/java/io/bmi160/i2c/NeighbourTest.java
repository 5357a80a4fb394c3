package io.bmi160.i2c;

import static io.bmi160.linux.fake.FakeFramework.properties;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bmi160.api.bus.BusCandidate.Access;
import io.bmi160.api.bus.BusConnection;
import io.bmi160.api.bus.BusException;
import io.bmi160.api.bus.NoAnswerException;
import io.bmi160.linux.fake.FakeMachine;
import io.bmi160.support.config.CheckedConfig;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HexFormat;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What is at 0x68 is judged without a byte written to it. */
class NeighbourTest {
    private FakeMachine machine;
    private FakeAdapter adapter;

    @BeforeEach
    void plug(@TempDir Path root) {
        machine = new FakeMachine(root, 4);
        adapter = new FakeAdapter(machine.kernel());
        machine.plug("/dev/i2c-1", 89, 1, adapter::open);
    }

    @AfterEach
    void nothingWasWrittenAndNothingIsLeft() {
        assertThat(adapter.wire).noneMatch(transaction -> transaction.startsWith("68 w"));
        machine.kernel().assertNothingIsLeft();
    }

    private Access access() throws BusException {
        return new I2cFinder(machine).candidates("/dev/i2c-1").get(0).access();
    }

    /** DS22088, 5.3.4: two bytes of data, or three at 18 bits, and then the configuration for as long as it is read. */
    @ParameterizedTest
    @ValueSource(ints = {0x00, 0x24, 0xD1, 0xFF})
    void anMcp342xIsNeverAddressedWhateverItMeasures(int firstByte) throws IOException {
        for (int configuration = 1; configuration < 256; configuration++) {
            int repeated = configuration;
            int dataBytes = (configuration & 0x0C) == 0x0C ? 3 : 2;
            adapter.unaddressed = i -> i == 0 ? firstByte : i < dataBytes ? 0x5A : repeated;
            assertThat(access()).as("configuration %02x", configuration).isEqualTo(Access.NEVER);
            // A conversion ends during the read.
            adapter.unaddressed =
                    i -> i == 0 ? firstByte : i < dataBytes ? 0x5A : i < 7 ? repeated | 0x80 : repeated & 0x7F;
            assertThat(access()).as("configuration %02x", configuration).isEqualTo(Access.NEVER);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "a BMI160 after a reset, d1000000000000000000000000000000, HARMLESS",
        "a running BMX160, d800001500000000000000000300fdff, HARMLESS",
        "a BMI270, 24000010000000000000000000000000, HARMLESS",
        "a BMI160 left at CMD, 00000000000000000000000000000000, ON_REQUEST",
        "a BMI160 left at its FIFO, 8cffffffffffffffffffff00108cffff, ON_REQUEST",
        "a BMI160 left at its empty FIFO, 00800080008000800080008000800080, ON_REQUEST",
        "a real-time clock, 5934120431122600000000000000001c, ON_REQUEST",
        "a device that lets go of the bus, 12ffffffffffffffffffffffffffffff, NEVER"
    })
    void onlyAnIdMakesAnAddressHarmless(String device, String bytes, Access expected) throws IOException {
        adapter.unaddressed = i -> HexFormat.of().parseHex(bytes)[i];
        assertThat(access()).as(device).isEqualTo(expected);
    }

    @Test
    void orTheKernelsWordForIt() throws IOException {
        adapter.unaddressed = i -> 0;
        machine.write("/sys/dev/char/89:1/device/1-0069/modalias", "i2c:bmi160\n".getBytes(UTF_8));
        assertThat(access()).isEqualTo(Access.ON_REQUEST);
        machine.write("/sys/dev/char/89:1/device/1-0068/modalias", "of:NimuT(null)Cbosch,bmi160\n".getBytes(UTF_8));
        assertThat(access()).isEqualTo(Access.HARMLESS);
    }

    @Test
    void theOneByteOfAnSmbusAdapterProvesNoChip() throws IOException {
        adapter.functions = FakeAdapter.SMBUS_BLOCKS | FakeAdapter.SMBUS_READ_BYTE;
        assertThat(access()).isEqualTo(Access.ON_REQUEST);
        adapter.chips.clear();
        assertThatThrownBy(this::access).isInstanceOf(NoAnswerException.class);
        adapter.functions = FakeAdapter.SMBUS_BLOCKS;
        assertThat(access()).isEqualTo(Access.ON_REQUEST);
    }

    @Test
    void silenceIsToldFromAHeldAddress() {
        adapter.chips.clear();
        assertThatThrownBy(this::access).isInstanceOf(NoAnswerException.class);
        adapter.noAcknowledgement = -110;
        assertThatThrownBy(this::access).hasMessageContainingAll("Nothing answers", "ETIMEDOUT");
        adapter.wire.clear();
        adapter.heldByDrivers.add(0x68);
        assertThatThrownBy(this::access).hasMessageContaining("EBUSY");
        assertThat(adapter.wire).isEmpty();
    }

    @Test
    void aSensorWhoseChipIsMissingLeavesTheOtherAddressAsItIs() throws IOException {
        adapter.unaddressed = i -> i < 2 ? 0x03 : 0x90;
        I2cSettings settings = new CheckedConfig<>(properties("address=0x69"), I2cSettings::new).settings();
        try (BusConnection bus = new I2cConnector(machine, settings, false, () -> 0).open()) {
            assertThatThrownBy(() -> bus.transfer(new byte[1], 1, new byte[1], 1))
                    .hasMessageContainingAll("0x68", "probe");
        }
    }
}
