package io.bmi160.itests.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.api.SensorState;
import io.bmi160.api.bus.BusConnection;
import io.bmi160.api.bus.BusConnector;
import io.bmi160.api.bus.BusException;
import io.bmi160.itests.Effort;
import io.bmi160.simulator.Motion;
import io.bmi160.simulator.SimulatedAdapter;
import io.bmi160.simulator.SimulatedChip;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** When the driver shortens its reads, and when it lengthens them again. A poll here finds about 500 bytes. */
class ReadLengthTest {
    private static final int FIFO_DATA = 0x24;

    private int longestBytes;
    /** The next so many reads of the FIFO end after {@link #keptBytes}, if they are longer. */
    private int readsToCut;

    private int keptBytes;
    private int padding;

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void oneGlitchShortensNothing(boolean headerless) {
        try (Rig rig = rig(Bus.SPI.chip(), headerless).runMillis(3000)) {
            for (int glitch = 1; glitch <= 3; glitch++) {
                cut(1, 100, 0xFF);
                rig.runMillis(1000);

                assertThat(longestReadWithinASecond(rig)).isGreaterThan(450);
                assertThat(rig.sensor.status().faults()).isEqualTo(glitch);
            }
            assertThat(rig.sensor.status().warnings()).isEmpty();
            rig.stopAndAssertBalanced();
        }
    }

    @ParameterizedTest
    @CsvSource({"2, false", "4, false", "6, false", "2, true", "5, true"})
    void aBurstOfNoiseShortensReadsForSecondsAndBlamesNoAdapter(int reads, boolean headerless) {
        try (Rig rig = rig(Bus.SPI.chip(), headerless).runMillis(3000)) {
            cut(reads, 20, 0x00);
            assertThat(rig.runMillis(3000).sensor.status().warnings()).isEmpty();

            assertThat(longestReadWithinASecond(rig.runMillis(10_000))).isGreaterThan(450);
            assertThat(rig.sensor.status().warnings()).isEmpty();
            assertThat(rig.chip.softResets()).isEqualTo(1);
            rig.stopAndAssertBalanced();
        }
    }

    @Tag("thorough")
    @Test
    void aLimitOutlastsAnOutageAndIsPutToTheTestEveryHour() {
        cut(Integer.MAX_VALUE, 256, 0xFF);
        try (Rig rig = rig(Bus.SPI.chip().noise(false), false).rates(50, 50).runMillis(5000)) {
            rig.sensor.set("latency.ms", 1000);
            rig.ledger.streams().forEach(stream -> stream.exactGapsAreChecked = false);
            rig.runMillis(5000).chip.faults().reset();
            long lost = rig.runMillis(5000).ledger.accel.reportedLost();
            assertThat(longestReadWithinASecond(rig)).isLessThanOrEqualTo(256);
            assertThat(rig.runMillis(3_500_000).ledger.accel.reportedLost()).isEqualTo(lost);

            long faults = rig.sensor.status().faults();
            assertThat(rig.runMillis(200_000).ledger.accel.reportedLost() - lost)
                    .isBetween(1L, 80L);
            assertThat(rig.sensor.status().faults()).isEqualTo(faults);
            assertThat(AdapterTest.advisedBytes(rig)).isLessThanOrEqualTo(256);

            readsToCut = 0;
            assertThat(longestReadWithinASecond(rig.runMillis(3_600_000))).isGreaterThan(450);
            assertThat(rig.runMillis(3_600_000).sensor.status().warnings()).isEmpty();
        }
    }

    @ParameterizedTest
    @EnumSource(Adapter.class)
    void aConfiguredLengthCostsNoSample(Adapter adapter) {
        SimulatedChip.Builder chip = Bus.I2C.chip().maxReadBytes(Math.min(adapter.soundBytes, 2048));
        try (Rig rig = new Rig(chip, bus -> configured(adapter.apply(bus))).rates(800, 400)) {
            rig.sensor.set("latency.ms", 200);
            assertThat(rig.runMillis(3000).sensor.status().warnings()).isEmpty();
            assertThat(rig.sensor.status().faults()).isZero();
            rig.stopAndAssertBalanced();
            rig.ledger.assertNothingLost();
        }
    }

    @Test
    void aConfiguredLengthThatIsTooLongIsKeptAndNamed() {
        UnaryOperator<BusConnector> adapter = bus -> configured(Adapter.OVERWRITES_WITH_ONES.apply(bus));
        try (Rig rig = new Rig(Bus.SPI.chip().maxReadBytes(300), adapter).rates(100, 100)) {
            rig.sensor.set("latency.ms", 300);

            assertThat(rig.runMillis(1000).sensor.status().lastFault().orElseThrow())
                    .contains("max.read.bytes", "300");
            assertThat(rig.sensor.status().warnings()).isEmpty();
        }
    }

    /** The ledger fails a false sample. A chip without noise that lies flat has mostly zeros in its frames. */
    @ParameterizedTest
    @CsvSource({"0, true, 800", "255, true, 800", "0, false, 800", "255, false, 800", "0, true, 0", "0, false, 0"})
    void withoutHeadersNoFrameOfACutReadIsDelivered(int padding, boolean lively, int gyroHz) {
        SimulatedChip.Builder chip = Bus.SPI.chip().noise(lively).motion(lively ? Motion.lively() : Motion.still());
        try (Rig rig = rig(chip, true)) {
            rig.sensor.set(Map.of("accel.rate.hz", 800, "gyro.rate.hz", gyroHz, "latency.ms", 20));
            rig.runMillis(1000);
            for (int kept : Effort.sample(12, 0, gyroHz == 0 ? 84 : 168)) {
                long faults = rig.sensor.status().faults();
                cut(1, kept, padding);

                assertThat(rig.runMillis(100).sensor.status().faults())
                        .as("cut after %d bytes", kept)
                        .isEqualTo(faults + 1);
            }
            rig.stopAndAssertBalanced();
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0x00, 0xFF})
    void withoutHeadersNoFrameOfAShortReadIsEither(int padding) {
        try (Rig rig = rig(Bus.I2C.chip(), true)) {
            rig.sensor.set(Map.of("accel.rate.hz", 100, "gyro.rate.hz", 100, "latency.ms", 20));
            for (int kept = 0; kept < 23; kept++) {
                rig.runMillis(300);
                cut(1, kept, padding);
            }
            rig.runMillis(300).stopAndAssertBalanced();
        }
    }

    @Test
    void aChipReturnsWithinASecondBehindAnAdapterThatReportsItsAbsenceAsATimeout() {
        SimulatedChip.Builder chip = Bus.I2C.chip().resetTime(Duration.ofMillis(30));
        try (Rig rig = new Rig(chip, Adapter.TIMES_OUT_AT_220).start()) {
            rig.chip.faults().disconnect();
            assertThat(rig.runMillis(3000).sensor.status().state()).isEqualTo(SensorState.RECOVERING);
            rig.chip.faults().reconnect();

            assertThat(rig.start().sensor.status().warnings()).isEmpty();
        }
    }

    private Rig rig(SimulatedChip.Builder chip, boolean headerless) {
        Rig rig = new Rig(chip, bus -> new SimulatedAdapter(bus, this::transfer)).rates(400, 400);
        rig.sensor.set(Map.of("latency.ms", 200, "fifo.headerless", headerless));
        return rig;
    }

    private void cut(int reads, int afterBytes, int with) {
        readsToCut = reads;
        keptBytes = afterBytes;
        padding = with;
    }

    private int longestReadWithinASecond(Rig rig) {
        longestBytes = 0;
        rig.runMillis(1000);
        return longestBytes;
    }

    private void transfer(BusConnection bus, byte[] write, int writeLength, byte[] read, int readLength)
            throws BusException {
        longestBytes = Math.max(longestBytes, readLength);
        int heardBytes = readLength;
        if ((write[0] & 0x7F) == FIFO_DATA && readLength > keptBytes && readsToCut > 0) {
            readsToCut--;
            heardBytes = keptBytes;
        }
        bus.transfer(write, writeLength, read, heardBytes);
        Arrays.fill(read, heardBytes, readLength, (byte) padding);
    }

    /** Returns a bus that says that its longest read is the user's choice. */
    private static BusConnector configured(BusConnector bus) {
        return (BusConnector) configured(bus, BusConnector.class);
    }

    private static Object configured(Object inner, Class<?> type) {
        return Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, (proxy, method, arguments) -> {
            try {
                return switch (method.getName()) {
                    case "open" -> configured(method.invoke(inner), BusConnection.class);
                    case "isMaxReadBytesConfigured" -> true;
                    default -> method.invoke(inner, arguments);
                };
            } catch (InvocationTargetException failure) {
                throw failure.getCause();
            }
        });
    }
}
