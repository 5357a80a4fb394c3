package io.bmi160.simulator;

import static io.bmi160.api.bus.InterruptPin.INT1;
import static io.bmi160.simulator.Bmm150Test.EARTH;
import static io.bmi160.simulator.Bmm150Test.HALF_A_STEP;
import static io.bmi160.simulator.Host.ACCEL;
import static io.bmi160.simulator.Host.GYRO;
import static io.bmi160.simulator.Host.quiet;
import static io.bmi160.simulator.MagHost.awake;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.bmi160.api.StreamType;
import io.bmi160.api.bus.BusException;
import io.bmi160.api.bus.InterruptLines;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SecondaryInterfaceTest {
    private static final String MAG = "42 43 44 45 46 47 48 49";

    private final Truth truth = new Truth();
    private final List<String> writes = new ArrayList<>();
    private final List<Long> writeNanos = new ArrayList<>();

    /** Each of its registers holds its own address. */
    private final SecondaryDevice echo = new SecondaryDevice() {
        @Override
        public int address() {
            return 0x0C;
        }

        @Override
        public void write(int register, int value, Surroundings surroundings) {
            writes.add("%02X=%02X".formatted(register, value));
            writeNanos.add(surroundings.nanoTime());
        }

        @Override
        public void read(int register, byte[] bytes, Surroundings surroundings) {
            for (int at = 0; at < bytes.length; at++) {
                bytes[at] = (byte) (register + at);
            }
        }
    };

    private MagHost echoing() {
        SimulatedChip.Builder builder =
                quiet().observer(truth).secondaryDevice(echo).interruptLine(INT1, false, false);
        return new MagHost(Host.of(builder).accelOn().gyroOn(), 0x0C);
    }

    @ParameterizedTest
    @CsvSource({
        "0, 90, 20 00 00 00 00 00 00 00",
        "1, 112, 20 21 00 00 00 00 00 00",
        "2, 202, 20 21 22 23 24 25 00 00",
        "3, 247, 20 21 22 23 24 25 26 27"
    })
    void aManualReadTakesAsLongAsItsBytesAt400Kilohertz(int burst, int micros, String data) {
        Host host = echoing().host.set(0x4C, 0x80 | burst).write(0x4D, 0x20).waitMicros(micros - 5);
        assertThat(host.chip.peek(0x1B) & 0x04).isEqualTo(0x04);
        assertThat(host.chip.peek(0x04)).isZero();
        assertThat(host.waitMicros(85).get(0x1B) & 0x24).isZero();
        assertThat(host.hex(0x04, 8)).isEqualTo(data);
        assertThat(host.get(0x03)).isEqualTo(0x15);
        assertThat(host.complaints()).isEmpty();
    }

    @Test
    void aWriteOfTheSameAddressStartsAnotherTransferAndOneTooSoonLosesIt() {
        Host host = echoing().write(0x4C, 1).write(0x4C, 2).host;
        host.write(0x4E, 0x51).waitMicros(10).setAll(0x4F, 3, 0x4E, 0x52).caughtUp();
        assertThat(writes).containsExactly("4C=01", "4C=02", "52=03");
        assertThat(host.complaints()).singleElement().asString().contains("under way");
        assertThatThrownBy(host.chip.faults()::stickMagnetometer).hasMessageContaining("BMM150");
    }

    @ParameterizedTest
    @CsvSource({"0x7E, 0x18, normal", "0x7E, 0x1A, normal", "0x6B, 0x00, 0x6B", "0x4C, 0x03, 0x4C"})
    void manualAccessNeedsItsModes(int address, int value, String complaint) {
        Host host =
                echoing().host.set(0x44, 1).set(address, value).waitMicros(500).set(0x4E, 0x51);
        assertThat(writes).isEmpty();
        assertThat(host.complaints()).singleElement().asString().contains(complaint);
    }

    @ParameterizedTest
    @CsvSource({"0, 40", "1, 2.5", "15, 37.5"})
    void dataModeRepeatsTheLastWriteAheadOfEachRead(int offset, double leadMillis) {
        echoing().stream(6, offset << 2 | 3).fifo(0x30).frames(20);
        long readNanos = truth.of(StreamType.MAG).get(3).nanos();
        assertThat(readNanos % 40_000_000).isLessThan(2);
        assertThat(writes).containsOnly("4C=02");
        assertThat(writeNanos).anyMatch(nanos -> Math.abs(readNanos - nanos - leadMillis * 1e6) < 2);
    }

    @Test
    void itsFramesComeFirstAndAtTheirOwnRate() {
        Host host = echoing().stream(7, 0x03)
                .set(0x42, 0x26)
                .afterGrid(1024)
                .set(0x47, 0xF0)
                .frames(4);
        assertThat(host.drain())
                .containsExactly(
                        "84 " + ACCEL,
                        "94 " + MAG + " " + ACCEL,
                        "84 " + ACCEL,
                        "9C " + MAG + " " + GYRO + " " + ACCEL);
        assertThat(host.chip.made(StreamType.MAG)).isEqualTo(2);
        assertThat(truth.of(StreamType.MAG).get(0).xyz()[0]).isNaN();
        assertThat(host.set(0x47, 0x30).set(0x44, 8).set(0x4C, 0x02).frames(1).drain())
                .containsExactly("48 30", "90 " + MAG);
        assertThat(host.set(0x4C, 0x83).frames(3).fifoLength()).isZero();
        assertThat(host.complaints()).isEmpty();
    }

    @Test
    void withoutHeadersItMustShareTheRate() {
        Host host = echoing().stream(8, 0x03).fifo(0xE0).frames(1);
        assertThat(host.hex(0x24, 20)).isEqualTo(MAG + " " + GYRO + " " + ACCEL);
        assertThat(host.frames(60).fifoLength()).isEqualTo(51 * 20);
        assertThat(host.set(0x44, 7).set(0x7E, 0xB0).frames(4).fifoLength()).isZero();
        assertThat(host.get(0x02) & 0x1E).isEqualTo(0x0C);
    }

    @Test
    void itRaisesDataReadyAndTheWatermarkByItself() throws BusException {
        Host host =
                awake(quiet().interruptLine(INT1, false, false)).stream(8, 0x03).setAll(0x53, 0x0A, 0x56, 0xC0);
        assertThat(host.frames(1).get(0x1B) & 0xE0).isEqualTo(0x20);
        host.read(0x0B, 1);
        assertThat(host.get(0x1B) & 0xE0).isZero();
        InterruptLines lines = host.set(0x51, 0x10).chip.interrupts().open();
        lines.await(host.now() + 1_000_000_000);
        assertThat(host.now()).isEqualTo(20_000_000);
        host.setAll(0x46, 20, 0x51, 0x40, 0x47, 0x30);
        lines.await(host.now() + 1_000_000_000);
        assertThat(host.now()).as("the ninth frame of 9 bytes").isEqualTo(110_000_000);
    }

    @Test
    void itRunsInLowPowerButTheFifoIsThenAsleep() {
        Host host = awake(quiet()).stream(8, 0x03)
                .write(0x7E, 0x1A)
                .waitMicros(800)
                .fifo(0x30)
                .frames(3);
        assertThat(host.get(0x03)).isEqualTo(0x02);
        assertThat(host.fifoLength()).isEqualTo(27);
        assertThat(host.hex(0x24, 3)).isEqualTo("90 90 90");
        assertThat(host.set(0x7E, 0x18).frames(3).fifoLength()).isEqualTo(27);
    }

    @ParameterizedTest
    @CsvSource({"9, 0x03, 5000 µs", "6, 0x0F, 7500 µs", "8, 0x17, 0x44"})
    void aReadBeforeTheMeasurementEndsIsAComplaint(int rateCode, int offsetAndBurst, String complaint) {
        Host host =
                awake(quiet()).preset(4, 14).stream(rateCode, offsetAndBurst).frames(20);
        assertThat(host.complaints()).singleElement().asString().contains(complaint);
    }

    @ParameterizedTest
    @CsvSource({"20000, 20, 0x00", "30000, 10, 0x80"})
    void aFastClockCanOutrunTheMeasurementThroughNoFaultOfTheHost(int ppm, int fresh, int errors) {
        Host host = awake(quiet().driftPpm(ppm)).preset(4, 14).stream(8, 0x03).frames(3);
        host.get(0x02);
        List<byte[]> frames = Host.split(host.fifo(0x30).waitMicros(250_000).read(0x24, 20 * 9));
        assertThat(frames).filteredOn(frame -> (frame[7] & 1) != 0).hasSize(fresh);
        assertThat(host.get(0x02)).isEqualTo(errors);
        assertThat(host.complaints()).isEmpty();
    }

    @Test
    void aSampleShowsTheFieldInTheMiddleOfItsMeasurement() {
        Motion ramp = new Motion() {
            @Override
            public void acceleration(double seconds, double[] mps2) {}

            @Override
            public void magneticField(double seconds, double[] microtesla) {
                microtesla[0] = 1000 * seconds;
            }
        };
        awake(quiet().observer(truth).motion(ramp)).preset(4, 14).stream(6, 0x03)
                .frames(10)
                .fifo(0x30)
                .frames(10);
        Truth.Made sample = truth.of(StreamType.MAG).get(0);
        assertThat(sample.nanos() / 1e6 - sample.xyz()[0]).isCloseTo(40 - 9.785 / 2, within(0.2));
    }

    @Test
    void afterALossOfPowerItReadsZerosUntilItIsSetUpAgain() {
        MagHost mag = awake(quiet().observer(truth));
        Faults faults = mag.stream(8, 0x03).fifo(0x30).chip.faults();
        for (Runnable fault : List.<Runnable>of(faults::resetMagnetometer, faults::unplugMagnetometer)) {
            fault.run();
            assertThat(mag.host.frames(1).read(0x04, 8)).containsOnly(0);
            faults.plugMagnetometer();
            assertThat(mag.host.frames(1).read(0x04, 8)).containsOnly(0);
            assertThat(lastField()[0]).isNaN();
            mag.host.set(0x4C, 0x83);
            mag.on().stream(8, 0x03).frames(2).caughtUp();
            assertThat(lastField()).containsExactly(EARTH, HALF_A_STEP);
        }
        assertThat(mag.host.complaints()).isEmpty();
    }

    @Test
    void stuckAndFrozenPartsLookAsTheyWouldOnABoard() {
        Host host = awake(SimulatedChip.builder()).stream(8, 0x03).fifo(0x30).frames(2);
        Faults faults = host.chip.faults();
        faults.stickMagnetometer();
        assertThat(host.set(0x7E, 0xB0).frames(5).drain().stream().distinct()).hasSize(1);
        assertThat(host.get(0x0A) & 1).isOne();
        faults.secondaryBusStuckAt(0xFF);
        assertThat(host.frames(1).drain()).containsExactly("90" + " FF".repeat(8));
        faults.mendMagnetometer();
        assertThat(host.frames(5).drain().stream().distinct()).hasSize(5);
        faults.freeze(StreamType.MAG);
        assertThat(host.frames(5).drain()).isEmpty();
        faults.thaw();
        assertThat(host.frames(5).drain()).hasSize(5);
        faults.breakSensor(StreamType.MAG);
        assertThat(host.set(0x7E, 0x19).frames(1).get(0x03)).isZero();
    }

    @Test
    void itSharesTheSupplyAndIsReplacedWithTheBoard() {
        MagHost mag = awake(quiet());
        byte[] trim = mag.trim();
        Faults faults = mag.host.chip.faults();
        faults.powerOff();
        faults.powerOn();
        assertThat(mag.host.chip.peekMagnetometer(0x4B)).isZero();
        assertThat(new MagHost(mag.host.waitMicros(10_000).select()).on().trim())
                .isEqualTo(trim);
        faults.replace();
        assertThat(new MagHost(mag.host.waitMicros(10_000).select()).on().trim())
                .isNotEqualTo(trim);
        assertThat(awake(quiet().noMagnetometer()).get(0x40)).isZero();
    }

    private double[] lastField() {
        return truth.all.get(truth.all.size() - 1).xyz();
    }
}
