package io.bmi160.driver.fifo;

import static io.bmi160.driver.fifo.FrameLog.hex;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.bmi160.api.SampleBatch;
import io.bmi160.api.bus.BusClock;
import io.bmi160.driver.acquisition.BatchMaker;
import io.bmi160.driver.chip.ChipFault;
import io.bmi160.driver.chip.ChipSensor;
import io.bmi160.driver.settings.Filter;
import io.bmi160.driver.settings.Range;
import io.bmi160.driver.settings.Rate;
import io.bmi160.driver.settings.StreamSettings;
import io.bmi160.driver.time.SensorClock;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Bytes that other people's chips produced, and the values that they printed for them. */
class RealCapturesTest {
    /** Gyroscope at rest, 100 Hz, ±1000 °/s. From issue 18 of Bosch's BMI160_SensorAPI. */
    private static final byte[] GYRO_FIFO = hex("""
            88 13 00 2B 00 D2 FF  88 12 00 2C 00 D2 FF  88 11 00 2C 00 D5 FF  88 12 00 2A 00 D4 FF
            88 11 00 2C 00 D1 FF  88 10 00 2A 00 D5 FF  88 11 00 2D 00 D4 FF  88 12 00 2B""");

    private final FifoDecoder decoder = new FifoDecoder(GYRO_FIFO);
    private final FrameLog log = new FrameLog();
    private final List<SampleBatch> batches = new ArrayList<>();
    private final BatchMaker maker = new BatchMaker("imu0", batch -> batches.add(batch.copy()));
    private final Timeline timeline = new Timeline(maker, 1);
    private final SensorClock clock = new SensorClock();

    @Test
    void aReadThatEndsInsideAFrameGivesTheWholeOnes() throws ChipFault {
        assertThat(decoder.decode(53, log)).isEqualTo(FifoDecoder.Ending.CUT);

        assertThat(decoder.usedBytes()).isEqualTo(49);
        assertThat(log.frames)
                .containsExactly(
                        "gyro 19,43,-46",
                        "gyro 18,44,-46",
                        "gyro 17,44,-43",
                        "gyro 18,42,-44",
                        "gyro 17,44,-47",
                        "gyro 16,42,-43",
                        "gyro 17,45,-44");
    }

    /** In issue 49 of the same library, reads of 31 bytes lower FIFO_LENGTH by 28. */
    @Test
    void aReadOf31BytesUses28() throws ChipFault {
        decoder.decode(31, log);
        assertThat(decoder.usedBytes()).isEqualTo(28);
    }

    @Test
    void theGyroscopesFramesScaleToThePrintedRates() throws ChipFault {
        maker.useClocks(BusClock.system(), clock);
        timeline.starting(ChipSensor.GYRO, new StreamSettings(Rate.HZ_100, Filter.NORMAL, Range.DPS_1000), 10);
        decoder.decode(53, timeline);
        anchorAt(7 * 256 + 10);

        var gyro = batches.get(0).gyro();
        assertThat(gyro.size()).isEqualTo(7);
        assertThat(new double[] {Math.toDegrees(gyro.x(0)), Math.toDegrees(gyro.y(0)), Math.toDegrees(gyro.z(0))})
                .containsExactly(new double[] {0.580, 1.312, -1.404}, within(0.0005));
        assertThat(Math.toDegrees(gyro.y(6))).isCloseTo(1.373, within(0.0005));
    }

    /** Registers 0x0C to 0x1A at 100 Hz and ±2 g, from the README of Roborock's Cullinan. The header is ours. */
    @Test
    void aSampleIsScaledAndPutOnTheGridBeforeItsReading() throws ChipFault {
        byte[] registers = hex("FE FF F9 FF FD FF 68 FC 4B 02 8C 40 01 0D 6F");
        int counter = LittleEndian.uint24(registers, 12);
        assertThat(counter).isEqualTo(7_277_825);

        maker.useClocks(BusClock.system(), clock);
        timeline.starting(ChipSensor.GYRO, new StreamSettings(Rate.HZ_100, Filter.NORMAL, Range.DPS_2000), counter - 9);
        timeline.starting(ChipSensor.ACCEL, new StreamSettings(Rate.HZ_100, Filter.NORMAL, Range.G_2), counter - 9);
        timeline.data(FrameLog.frame(registers, true, true));
        anchorAt(counter);

        var accel = batches.get(0).accel();
        assertThat(new double[] {accel.x(0) / 9.80665, accel.y(0) / 9.80665, accel.z(0) / 9.80665})
                .containsExactly(new double[] {-0.05615, 0.03583, 1.00854}, within(0.000005));
        assertThat(Math.toDegrees(batches.get(0).gyro().y(0))).isCloseTo(-7 / 16.4, within(0.001));
        assertThat(accel.timeNanos(0)).isCloseTo(284_290_000_000L, within(1000L));
    }

    /** From the same README. */
    @ParameterizedTest
    @CsvSource({"AC 14, 33.3359", "A1 14, 33.3145", "BF 14, 33.3730"})
    void temperatures(String bytes, double celsius) {
        assertThat(status("00 00 00 10 00 00 00 00" + bytes + "00 00").temperatureCelsius())
                .isCloseTo(celsius, within(0.00005));
    }

    /** From the same README: registers 0x18 to 0x23 after a reset. */
    @Test
    void anIdleChipHasATimeButNoTemperature() {
        StatusBurst status = status("6F 77 2C 10 00 00 00 00 00 80 00 00");

        assertThat(status.sensorTime()).isEqualTo(2_914_159);
        assertThat(status.temperatureCelsius()).isNaN();
        assertThat(status.fifoBytes()).isZero();
    }

    /** Headerless frames from issue 1 of hanyazou's BMI160-Arduino. The headers are ours. */
    @Test
    void theGyroscopeComesBeforeTheAccelerometer() throws ChipFault {
        byte[] bytes = hex("8C FD FF 00 00 FF FF 0B 00 27 00 12 40  8C FE FF FB FF FE FF E6 FF 60 00 AC 3F");
        new FifoDecoder(bytes).decode(bytes.length, log);

        assertThat(log.frames).containsExactly("gyro -3,0,-1 accel 11,39,16402", "gyro -2,-5,-2 accel -26,96,16300");
    }

    /** From the same issue. It is what the driver would see if the chip lost its header mode. */
    @Test
    void aHeaderlessOverReadGivesNoSample() throws ChipFault {
        assertThat(new FifoDecoder(hex("00 80 00 80")).decode(4, log)).isEqualTo(FifoDecoder.Ending.CORRUPT);
        assertThat(log.frames).isEmpty();
    }

    private void anchorAt(int counter) throws ChipFault {
        long readNanos = (long) ((counter + 0.5) * 39_062.5);
        timeline.anchor(clock.observe(counter, readNanos, readNanos, 0));
    }

    private static StatusBurst status(String bytes) {
        StatusBurst status = new StatusBurst();
        // The captures begin at SENSORTIME, a byte into the burst.
        System.arraycopy(hex(bytes), 0, status.bytes, 1, status.bytes.length - 1);
        return status;
    }
}
