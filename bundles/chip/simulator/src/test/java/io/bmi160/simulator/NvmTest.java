package io.bmi160.simulator;

import static io.bmi160.simulator.Host.quiet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bmi160.api.bus.BusType;
import io.bmi160.api.bus.NoAnswerException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NvmTest {
    private static final String FACTORY = "00 00 00 00 51 96 09 00";
    private static final String WRITTEN = "04 11 00 00 22 96 09 C0";

    private static Host writing(Host host) {
        return host.accelOn().setAll(0x70, 0x04, 0x71, 0x11, 0x74, 0x22, 0x77, 0xC0, 0x6A, 0x02, 0x7E, 0xA0);
    }

    private static boolean isReady(Host host) {
        return (host.get(0x1B) & 0x10) != 0;
    }

    @Test
    void aResetForgetsWhatWasNotWritten() {
        Host host = Host.of(quiet()).set(0x74, 0x01).softReset();
        assertThat(host.hex(0x70, 8)).isEqualTo(FACTORY);
        assertThat(host.chip.nvmWrites()).isZero();
    }

    @Test
    void aWriteOutlivesResetsAndPowerCutsButNotTheChip() {
        Host host = writing(Host.of(quiet().motion(Motion.still())));
        assertThat(isReady(host)).isFalse();
        assertThat(isReady(host.waitMicros(25_000))).isTrue();
        assertThat(host.softReset().hex(0x70, 8)).isEqualTo(WRITTEN);
        assertThat(host.complaints()).isEmpty();
        host.chip.faults().powerOff();
        host.chip.faults().powerOn();
        assertThat(host.waitMicros(10_000).select().hex(0x70, 8)).isEqualTo(WRITTEN);
        assertThat(host.accelOn().frames(1).word(0x12)).as("17 steps of 3.9 mg").isEqualTo(1086);
        host.chip.faults().replace();
        assertThat(Host.hex(host.chip.nvm())).isEqualTo(FACTORY);
        assertThat(host.chip.nvmWrites()).isOne();
    }

    @Test
    void theFifteenthWriteIsOneTooMany() {
        Host host = Host.of(quiet()).accelOn().set(0x6A, 0x02);
        IntStream.rangeClosed(1, 15)
                .forEach(n -> host.setAll(0x71, n, 0x7E, 0xA0).waitMicros(25_000));
        assertThat(host.chip.nvm()[1]).isEqualTo((byte) 14);
        assertThat(host.complaints()).singleElement().asString().contains("NVM", "15");
    }

    @Test
    void aStoredSpiEnSwitchesI2cOffAndSparesTheSelection() {
        SimulatedChip.Builder builder = quiet().nvm(1, 0, 0, 0, 0, 0, 0, 0);
        assertThat(Host.untouched(builder).get(0x00)).isEqualTo(0xD1);
        Host i2c = Host.of(builder.bus(BusType.I2C, 400_000));
        assertThatThrownBy(() -> i2c.get(0x00)).hasCauseInstanceOf(NoAnswerException.class);
    }

    @Test
    void aWriteCanFailOrHang() {
        Host host = Host.of(quiet());
        host.chip.faults().failNextNvmWrite();
        assertThat(isReady(writing(host).waitMicros(25_000))).isTrue();
        assertThat(host.softReset().hex(0x70, 8)).isEqualTo(FACTORY);
        host.chip.faults().hangNextNvmWrite();
        assertThat(isReady(writing(host).waitMicros(5_000_000))).isFalse();
        assertThat(host.softReset().hex(0x70, 8)).isEqualTo(FACTORY);
        assertThat(writing(host).waitMicros(25_000).softReset().hex(0x70, 8)).isEqualTo(WRITTEN);
        assertThat(host.chip.nvmWrites()).isEqualTo(3);
        assertThat(host.complaints()).isEmpty();
    }

    @Test
    void aPowerCutLeavesHalfAWrite() {
        Host host = Host.of(quiet());
        host.chip.faults().cutPowerDuringNextNvmWrite();
        assertThat(writing(host).waitMicros(25_000).select().hex(0x70, 8)).isEqualTo("04 11 00 00 00 00 00 00");
        assertThat(host.get(0x03)).isZero();
    }

    @ParameterizedTest
    @CsvSource({"0x70, 0x00", "0x77, 0x00", "0x7E, 0x10", "0x7E, 0xB6"})
    void aWriteMustBeLeftAlone(int address, int value) {
        Host host = writing(Host.of(quiet())).set(address, value);
        assertThat(host.complaints()).singleElement().asString().contains("nvm_rdy");
    }

    @Test
    void aWriteNeedsTheAccelerometer() {
        Host host = Host.of(quiet()).gyroOn().setAll(0x6A, 0x02, 0x7E, 0xA0);
        assertThat(host.chip.nvmWrites()).isZero();
        assertThat(host.complaints()).singleElement().asString().contains("accelerometer", "normal");
    }
}
