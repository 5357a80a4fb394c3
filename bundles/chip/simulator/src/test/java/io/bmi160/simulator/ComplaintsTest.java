package io.bmi160.simulator;

import static io.bmi160.simulator.Host.quiet;
import static io.bmi160.simulator.Host.quietI2c;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bmi160.api.bus.NoAnswerException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ComplaintsTest {
    private static void assertOnly(Host host, String... facts) {
        assertThat(host.complaints()).singleElement().asString().contains(facts);
    }

    private static Host dozing(SimulatedChip.Builder builder) {
        return Host.of(builder).set(0x40, 0x88).write(0x7E, 0x12).waitMicros(4_100);
    }

    @ParameterizedTest
    @CsvSource({
        "0x00, 0x01, 0x00",
        "0x48, 0x00, 0x48",
        "0x47, 0x11, 0x01",
        "0x41, 0x04, 0x41",
        "0x43, 0x05, 0x43",
        "0x44, 0x0C, 0x44",
        "0x6B, 0x30, 0x6B",
        "0x7E, 0x16, 0x16",
        "0x7E, 0x12, 0x40",
        "0x7F, 0x90, 0x9A",
        "0x40, 0x8B, 0x8B",
        "0x40, 0xC8, 0xC8",
        "0x6D, 0x02, 0x6D",
        "0x6D, 0x10, normal",
        "0x6D, 0x0D, normal",
        "0x7E, 0xA0, NVM"
    })
    void aWriteThatIsWrongInItself(int address, int value, String complaint) {
        assertOnly(Host.of(quiet()).set(address, value), complaint);
    }

    @ParameterizedTest
    @CsvSource({
        "0x40, 0x24, 0x02",
        "0x40, 0x2D, 0x02",
        "0x40, 0x38, 0x02",
        "0x40, 0x80, 0x02",
        "0x42, 0x25, 0x04",
        "0x42, 0x2E, 0x04",
        "0x42, 0x38, 0x04"
    })
    void anIllegalRateOrFilterSetsAnErrorAndStopsTheData(int address, int value, int error) {
        Host host = Host.of(quiet()).accelOn().gyroOn().set(address, value);
        host.fifo(address == 0x40 ? 0x50 : 0x90).frames(50);
        assertThat(host.get(0x02)).isEqualTo(error);
        assertThat(host.fifoLength()).isZero();
        assertOnly(host, "0x%02X".formatted(address), "0x%02X".formatted(value));
    }

    @ParameterizedTest
    @CsvSource({
        "0x88, 0x58, 0x08, 0x50, 0x06, 0x58",
        "0x29, 0x46, 0x80, 0xC0, 0x0C, 0x47",
        "0x88, 0x45, 0x08, 0x50, 0x0E, 0x47"
    })
    void settingsThatDoNotGoTogether(int accelConf, int address, int value, int fifo, int error, String complaint) {
        Host host = Host.of(quiet()).accelOn().gyroOn().set(0x40, accelConf).set(address, value);
        assertThat(host.fifo(fifo).frames(2).get(0x02)).isEqualTo(error);
        assertThat(host.fifoLength()).isEqualTo(error == 0x06 ? 14 : 0);
        assertOnly(host, complaint);
    }

    @Test
    void onlyTheFirstErrorShows() {
        assertThat(Host.of(quiet()).set(0x42, 0x21).set(0x40, 0x21).get(0x02)).isEqualTo(0x04);
    }

    @Test
    void aWriteTooSoonInSuspendIsDropped() {
        Host host = Host.of(quiet()).write(0x40, 0x29).waitMicros(449).set(0x41, 0x05);
        assertThat(host.hex(0x40, 2)).isEqualTo("29 03");
        assertOnly(host, "0x41", "449 µs", "0x40", "450 µs");
    }

    @Test
    void aReadTooSoonInNormalMode() {
        Host host = Host.of(quiet()).accelOn().write(0x40, 0x29).waitMicros(1);
        host.get(0x40);
        assertOnly(host, " 2 µs");
    }

    @Test
    void theChipIsSlowFromTheCommandThatSuspendsIt() {
        Host host = Host.of(quiet()).accelOn().write(0x7E, 0x10).waitMicros(2);
        host.get(0x03);
        assertOnly(host, "450 µs");
    }

    @Test
    void aBurstWriteInSuspendSetsOneRegister() {
        Host host = Host.of(quiet()).write(0x40, 0x29, 0x05).waitMicros(450);
        assertThat(host.hex(0x40, 2)).isEqualTo("29 03");
        assertOnly(host, "0x40", "burst");
    }

    @Test
    void aCommandDuringAnotherIsDropped() {
        Host host = Host.of(quiet()).set(0x7E, 0x11).gyroOn();
        assertThat(host.hex(0x02, 2)).isEqualTo("40 10");
        assertThat(host.get(0x02)).isZero();
        assertOnly(host, "0x15", "PMU_STATUS");
    }

    @Test
    void aSleepingFifoRepeatsItsFirstByte() {
        Host host = dozing(quiet()).fifo(0x50).frames(2);
        assertThat(host.hex(0x24, 4)).isEqualTo("84 84 84 84");
        assertThat(host.fifoLength()).isEqualTo(14);
        assertOnly(host, "0x24", "FIFO");
    }

    @Test
    void lowPowerBesideTheGyroscope() {
        assertOnly(dozing(quiet()).gyroOn(), "0x15");
        assertOnly(Host.of(quiet()).gyroOn().set(0x40, 0x88).set(0x7E, 0x12), "0x12");
    }

    @Test
    void i2cNeedsAPauseInLowPower() {
        Host host = dozing(quietI2c(400_000));
        host.get(0x03);
        host.waitMicros(400).get(0x03);
        host.waitMicros(399).get(0x03);
        assertOnly(host, "400 µs");
    }

    @Test
    void aTransferDuringAReset() {
        Host host = Host.of(quietI2c(400_000)).write(0x7E, 0xB6);
        assertThatThrownBy(() -> host.get(0x00)).hasCauseInstanceOf(NoAnswerException.class);
        assertOnly(host, "1 ms");
    }

    @Test
    void aWriteBeforeSpiIsSelected() {
        Host host = Host.untouched(quiet()).set(0x41, 0x05);
        assertThat(host.get(0x41)).isEqualTo(0x03);
        assertOnly(host, "0x41", "0x7F");
    }

    @Test
    void aWriteToAnotherPart() {
        assertOnly(Host.of(quiet().chipId(0x24)).set(0x7E, 0xB6), "0x7E", "0x24");
    }

    @Test
    void aWriteOnTheHiddenPage() {
        Host host = Host.of(quiet()).set(0x7E, 0x37).set(0x7E, 0x9A).set(0x7E, 0xC0);
        assertOnly(host.set(0x7F, 0x90).set(0x40, 0x29), "0x40", "page 0");
    }

    @Test
    void transfersOfTheWrongShape() {
        Host spi = Host.of(quiet());
        spi.transfer(1, 0x40);
        spi.transfer(1);
        Host i2c = Host.of(quietI2c(400_000));
        i2c.transfer(1, 0x80);
        i2c.transfer(1, 0x41, 0x05);
        assertThat(spi.complaints()).hasSize(2).first().asString().contains("0x40", "bit 7");
        assertThat(String.join("\n", i2c.complaints())).contains("0x80", "0x41");
    }

    @Test
    void theListIsBounded() {
        Host host = Host.of(quiet());
        IntStream.range(0, 150).forEach(i -> host.set(0x00, 0x00));
        assertThat(host.complaints()).hasSize(100);
    }
}
