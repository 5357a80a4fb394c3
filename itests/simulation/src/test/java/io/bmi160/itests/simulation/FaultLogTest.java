package io.bmi160.itests.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.api.SensorState;
import io.bmi160.api.bus.InterruptPin;
import io.bmi160.itests.Effort;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** What an operator finds in the log. */
class FaultLogTest {
    private final ByteArrayOutputStream log = new ByteArrayOutputStream();
    private final PrintStream standardError = System.err;
    private final Rig rig = new Rig(Bus.I2C.chip().interruptLine(InterruptPin.INT1, false, false));

    @BeforeEach
    void startAndListen() {
        rig.ledger.streams().forEach(stream -> stream.exactGapsAreChecked = false);
        rig.start();
        System.setErr(new PrintStream(log, true, StandardCharsets.UTF_8));
    }

    @AfterEach
    void stop() {
        System.setErr(standardError);
        rig.close();
    }

    @ParameterizedTest
    @EnumSource(
            names = {
                "UNPLUGGED",
                "BUS_LOW",
                "STREAMS_STOP",
                "GYRO_DIES",
                "ACCEL_STOPS",
                "LINE_CUT",
                "LINE_FLOATS",
                "LINE_GONE"
            })
    void aLastingFaultIsLoggedAtItsStartAndItsEnd(Fault fault) {
        fault.begin(rig.chip.faults(), 0);
        rig.runMillis(5000);
        List<String> start = lines();
        rig.runMillis(Effort.of(12_000, 120_000));
        assertThat(lines()).isEqualTo(start).hasSizeBetween(1, 3);

        fault.end(rig.chip.faults());
        rig.runMillis(fault == Fault.STREAMS_STOP ? 8000 : 2000);
        assertThat(lines()).hasSize(start.size() + 1);
        assertThat(rig.sensor.status().state()).isEqualTo(SensorState.RUNNING);
        assertThat(rig.sensor.status().warnings()).isEmpty();
    }

    @Test
    void aSensorThatFlapsDoesNotFloodTheLogNorHideALastingFault() {
        for (int i = 0; i < 200; i++) {
            rig.chip.faults().reset();
            rig.runMillis(300);
        }
        // It is tried more slowly, so some resets fall into one fault.
        assertThat(rig.sensor.status().faults()).isBetween(64L, 200L);
        // Numbers 1, 2, 4 and so on, each with a disturbance, a start and an end.
        assertThat(lines()).hasSizeBetween(8, 24);

        rig.chip.faults().disconnect();
        rig.runMillis(11_000);
        assertThat(lines())
                .last()
                .asString()
                .contains(rig.sensor.status().problem().orElseThrow());
    }

    @ParameterizedTest
    @CsvSource({
        "LATE_FRAMES, 1600, normal, 3 ticks",
        "COUNTER_STEP, 100, normal, sensortime",
        "SLOW_CLOCK, 100, normal, -7 %",
        "NO_FILL_LEVEL, 50, low, FIFO_LENGTH",
        "ERROR_CODE, 100, normal, err_code 1"
    })
    void whatTheDriverLearnsAboutAChipIsLoggedOnce(Variation variation, int rateHz, String power, String trait) {
        try (Rig other = Variation.rig(Bus.SPI.chip().hostDelay(Duration.ofNanos(100_000)), Set.of(variation))) {
            other.rates(rateHz, 0).sensor.set("accel.power", power);
            other.runMillis(15_000).chip.faults().reset();
            other.runMillis(15_000);
        }
        assertThat(lines())
                .filteredOn(line -> line.contains(" chip") && line.contains("INFO"))
                .singleElement()
                .asString()
                .contains(trait);
    }

    private List<String> lines() {
        return log.toString(StandardCharsets.UTF_8).lines().toList();
    }
}
