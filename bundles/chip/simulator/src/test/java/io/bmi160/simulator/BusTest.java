package io.bmi160.simulator;

import static io.bmi160.simulator.Host.quiet;
import static io.bmi160.simulator.Host.quietI2c;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.bmi160.api.bus.BusClock;
import io.bmi160.api.bus.BusException;
import io.bmi160.api.bus.BusType;
import io.bmi160.api.bus.NoAnswerException;
import java.time.Duration;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BusTest {
    @ParameterizedTest
    @CsvSource({"SPI_4_WIRE, 10000000, 80800", "SPI_3_WIRE, 1000000, 808000", "I2C, 400000, 2317500"})
    void aReadOf100BytesTakesItsBusTime(BusType type, int hz, long nanos) {
        Host host = Host.of(quiet().bus(type, hz));
        long before = host.now();
        long bytesBefore = host.chip.busBytes();
        long transfersBefore = host.chip.transfers();
        host.read(0x25, 100);
        assertThat(host.now() - before).isEqualTo(nanos);
        assertThat(host.chip.busBytes() - bytesBefore).isEqualTo(101);
        assertThat(host.chip.transfers() - transfersBefore).isEqualTo(1);
        assertThat(host.bus.speedHz()).isEqualTo(hz);
    }

    @Test
    void inRealTimeATransferDoesNotReturnEarly() {
        Host host = Host.of(quietI2c(100_000).clock(BusClock.system()));
        long before = host.now();
        assertThat(host.get(0x00)).isEqualTo(0xD1);
        assertThat(host.now() - before).isGreaterThanOrEqualTo(4 * 90_000);
    }

    @Test
    void dataAndSensortimeAreFrozenWhenTheBurstsDataBegins() {
        // The burst takes 13.5 ms, so a sample arrives in the middle of it.
        Motion ramp = (seconds, mps2) -> Arrays.fill(mps2, seconds);
        Host host = Host.of(quietI2c(10_000).motion(ramp)).accelOn().frames(2).waitMicros(4_000);
        int z = host.chip.peek(0x16) | host.chip.peek(0x17) << 8;
        long dataNanos = host.now() + 3 * 900_000;
        byte[] bytes = host.read(0x0C, 15);
        assertThat(Host.word(bytes, 10)).isEqualTo(z);
        assertThat(Host.time(bytes, 12)).isEqualTo((int) (dataNanos / Host.TICK_NANOS));
        assertThat(host.word(0x16)).isGreaterThan(z);
    }

    @Test
    void hostDelaysAreUniformAndIndependent() {
        Host host = Host.of(quiet().hostDelay(Duration.ofMillis(5)));
        double[] before = new double[4000];
        double[] total = new double[before.length];
        for (int i = 0; i < before.length; i++) {
            long start = host.now();
            before[i] = ((Host.time(host.read(0x18, 3), 0) + 0.5) * Host.TICK_NANOS - start) / 1e6;
            total[i] = (host.now() - start) / 1e6;
        }
        assertThat(Truth.mean(before)).isCloseTo(2.5, within(0.1));
        assertThat(Truth.deviation(before)).isCloseTo(5 / Math.sqrt(12), within(0.05));
        assertThat(Truth.mean(total)).isCloseTo(5, within(0.15));
        assertThat(Truth.deviation(total)).isCloseTo(5 / Math.sqrt(6), within(0.07));
    }

    @Test
    void spiMustBeSelectedAfterEachReset() {
        Host host = Host.untouched(quiet());
        for (int round = 0; round < 2; round++) {
            assertThat(host.get(0x00)).isEqualTo(0xFF);
            assertThat(host.get(0x00)).isEqualTo(0xD1);
            host.write(0x7E, 0xB6).waitMicros(1_000);
        }
        assertThat(host.chip.softResets()).isEqualTo(2);
        assertThat(host.complaints()).isEmpty();
    }

    @Test
    void threeWiresAnswerOnlyOnceTheChipKnowsOfThem() {
        Host host = Host.of(quiet().bus(BusType.SPI_3_WIRE, 1_000_000));
        assertThat(host.get(0x00)).isEqualTo(0xD1);
        assertThat(host.set(0x6B, 0x00).get(0x00)).isEqualTo(0xFF);
        assertThat(Host.of(quiet()).set(0x6B, 0x01).get(0x00)).isEqualTo(0xFF);
    }

    @Test
    void anI2cReadWithoutAddressStartsAtTheLastWrittenOne() {
        Host host = Host.of(quietI2c(400_000));
        assertThat(Host.hex(host.transfer(1))).isEqualTo("D1");
        host.read(0x40, 4);
        assertThat(Host.hex(host.transfer(2))).isEqualTo("28 03");
    }

    @Test
    void forcingSpiSwitchesI2cOff() {
        Host host = Host.of(quietI2c(400_000)).set(0x70, 0x01);
        assertThatThrownBy(() -> host.get(0x00)).hasCauseInstanceOf(NoAnswerException.class);
    }

    @Test
    void aBurstWriteWorksInNormalMode() {
        Host host = Host.of(quiet()).accelOn().write(0x40, 0x29, 0x05, 0x2A).waitMicros(2);
        assertThat(host.hex(0x40, 3)).isEqualTo("29 05 2A");
        assertThat(host.complaints()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"0xD3, SPI_4_WIRE, D3 21", "0x24, SPI_4_WIRE, 00 24", "0x27, SPI_3_WIRE, 00 27", "0x24, I2C, 24 00"})
    void otherIds(int id, BusType type, String answer) {
        Host host = Host.of(quiet().chipId(id).bus(type, 1_000_000));
        assertThat(host.hex(0x00, 2)).isEqualTo(answer);
        assertThat(host.complaints()).isEmpty();
    }

    @Test
    void theHiddenPageIsEnteredAndLeft() {
        Host host = Host.of(quiet()).set(0x7E, 0x37).set(0x7E, 0x9A).set(0x7E, 0xC0);
        assertThat(host.set(0x7F, 0x90).set(0x05, 0x30).get(0x00)).isZero();
        assertThat(host.set(0x7F, 0x80).get(0x00)).isEqualTo(0xD1);
        assertThat(host.complaints()).isEmpty();
    }

    @Test
    void oneConnectionAtATime() throws BusException {
        Host host = Host.of(quiet());
        assertThatThrownBy(host.chip.connector()::open).hasMessageContaining("imu0");
        host.bus.close();
        assertThat(host.chip.isOpen()).isFalse();
        host.chip.connector().open();
        host.bus.close();
        assertThat(host.chip.isOpen()).isTrue();
        assertThatThrownBy(() -> host.get(0x00)).hasMessageContaining("imu0");
        host.chip.shutDown();
        assertThat(host.chip.isOpen()).isFalse();
        assertThatThrownBy(host.chip.connector()::open).hasMessageContaining("imu0");
    }

    @Test
    void aLimitedAdapter() {
        Host host = Host.of(quietI2c(400_000).maxReadBytes(32).speedUnknown());
        assertThat(host.bus.speedHz()).isZero();
        assertThat(host.bus.maxReadBytes()).isEqualTo(32);
        assertThat(host.read(0x40, 32)).startsWith(0x28);
        assertThatThrownBy(() -> host.read(0x40, 33)).hasMessageContainingAll("33", "32");
    }

    @Test
    void theBuilderSaysWhatIsAllowed() {
        assertThatThrownBy(() -> quietI2c(3_400_000)).hasMessageContainingAll("hz", "3400000", "10000", "1000000");
        assertThatThrownBy(() -> quiet().driftPpm(Double.NaN)).hasMessageContainingAll("driftPpm", "NaN");
        assertThatThrownBy(() -> quiet().hostDelay(Duration.ofMillis(-1))).hasMessageContaining("hostDelay");
        assertThatThrownBy(() -> quiet().chipId(256)).hasMessageContainingAll("0", "255");
    }
}
