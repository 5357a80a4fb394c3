package io.bmi160.events;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;

import io.bmi160.api.Vector3;
import io.bmi160.api.feature.Route;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The expected bytes are worked out from the datasheet's register descriptions, not by the code. */
class RegistersTest {
    private static final String ANY =
            "any.motion any.motion.axes=xz any.motion.threshold.g=0.25 any.motion.duration.ms=30";
    private static final String SIGNIFICANT = "significant.motion significant.motion.threshold.g=0.125"
            + " significant.motion.skip.ms=6000 significant.motion.proof.ms=250";
    private static final String SLOW =
            "slow.motion slow.motion.axes=y slow.motion.threshold.g=0.5 slow.motion.duration.ms=40";
    private static final String NO = "no.motion no.motion.threshold.g=0.1 no.motion.duration.ms=30720";
    private static final String SINGLE = "single.tap tap.threshold.g=1.5 tap.shock.ms=75 tap.source=filtered";
    private static final String DOUBLE = "double.tap tap.threshold.g=0.25 tap.quiet.ms=20 double.tap.window.ms=500";
    private static final String ORIENTATION = "orientation orientation.hysteresis.g=0.25 orientation.blocking=unsettled"
            + " orientation.wide.axis=y orientation.blocking.angle.deg=26.6 orientation.face.enabled=false";
    private static final String FLAT = "flat flat.angle.deg=30 flat.hysteresis.deg=0.2 flat.hold.ms=2560 face.axis=x";
    private static final String LOW =
            "low.g low.g.threshold.g=0.5 low.g.hysteresis.g=0.25 low.g.duration.ms=100" + " low.high.g.source=filtered";
    private static final String HIGH =
            "high.g high.g.axes=yz high.g.threshold.g=1.75 high.g.hysteresis.g=0.375" + " high.g.duration.ms=640";

    /** A row has the keys, the registers, and what stands in them for ±2, ±4, ±8 and ±16 g. */
    static Stream<Arguments> engines() {
        return Stream.of(
                // 250 mg in steps of 3.91, 7.81, 15.63 and 31.25; three samples at 100 Hz.
                Arguments.of(ANY, 0x04, "50=05 54=0F 5F=02 60=%s", List.of("40", "20", "10", "08")),
                Arguments.of(SIGNIFICANT, 0x04, "50=07 54=0F 60=%s 62=0A", List.of("20", "10", "08", "04")),
                Arguments.of(SLOW, 0x08, "52=02 54=0F 5F=0C 61=%s", List.of("80", "40", "20", "10")),
                // 25.6, 12.8, 6.4 and 3.2 steps; (1 + 5) × 5.12 s is code 0b010001.
                Arguments.of(NO, 0x08, "52=07 54=0F 5F=44 61=%s 62=25", List.of("1A", "0D", "06", "03")),
                Arguments.of("step step.mode=sensitive", 0x01, "52=08 54=0F 7A=2D 7B=00", List.of("", "", "", "")),
                Arguments.of("step step.mode=robust", 0x01, "52=08 54=0F 7A=1D 7B=07", List.of("", "", "", "")),
                // Steps of 62.5, 125, 250 and 500 mg, where 0 is half a step.
                Arguments.of(SINGLE, 0x20, "50=20 54=0F 63=44 64=%s", List.of("18", "0C", "06", "03")),
                Arguments.of(DOUBLE, 0x10, "50=10 54=0F 58=08 63=86 64=%s", List.of("04", "02", "01", "00")),
                // 64 tan² 26.6° = 16.05
                Arguments.of(ORIENTATION, 0x40, "50=40 54=0F 65=4E 66=10", List.of("", "", "", "")),
                // 64 tan² 30° = 21.3, and 0.2° there is 4.1/1024 g².
                Arguments.of(FLAT, 0x80, "50=80 54=0F 66=C8 67=15 68=34", List.of("", "", "", "")),
                Arguments.of(LOW, 0x01, "51=08 54=0F 5A=27 5B=40 5C=82", List.of("", "", "", "")),
                // Thresholds in steps of 7.81 to 62.5 mg; the hysteresis is 3, 1.5, 0.75 and 0.375 steps.
                Arguments.of(
                        HIGH,
                        0x02,
                        "51=06 54=0F 58=80%s",
                        List.of(" 5C=C1 5D=FF 5E=E0", " 5D=FF 5E=70", " 5C=41 5D=FF 5E=38", " 5C=01 5D=FF 5E=1C")));
    }

    @ParameterizedTest
    @MethodSource("engines")
    void eachEngineAtEachRange(String keys, int mapBit, String registers, List<String> byRange) {
        FakeDriver driver = new FakeDriver(keys);
        for (int i = 0; i < 4; i++) {
            driver.rangeG = 2 << i;

            assertThat(driver.start().changedRegisters()).isEqualTo(registers.formatted(byRange.get(i)));
            assertThat(driver.routes).containsExactly(entry(mapBit, Route.AUTO));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "1280, '', 1280",
        "20480, 5F=3C, 20480",
        "23000, 5F=3C, 20480",
        "24000, 5F=40, 25600",
        "102400, 5F=7C, 102400",
        "110000, 5F=80, 112640",
        "430080, 5F=FC, 430080"
    })
    void noMotionTakesTheNearestOfItsDelays(int millis, String register, String inForce) {
        FakeDriver driver = new FakeDriver("no.motion no.motion.duration.ms=" + millis).start();

        assertThat(driver.changedRegisters()).isEqualTo(("52=07 54=0F " + register).trim() + " 61=03 62=25");
        assertThat(driver.status).containsEntry("no.motion.duration.ms", inForce);
    }

    @ParameterizedTest
    @CsvSource({"5, 54=05", "80, 54=09", "2560, 54=0E"})
    void timedLatches(int millis, String register) {
        assertThat(new FakeDriver("step latch.ms=" + millis).start().changedRegisters())
                .isEqualTo("52=08 " + register);
    }

    @ParameterizedTest
    @CsvSource({"12.5, '', 80", "100, ' 5F=01', 20", "200, ' 5F=03', 20"})
    void aDurationInSamplesFollowsTheRate(double rateHz, String register, String inForce) {
        FakeDriver driver = new FakeDriver("any.motion any.motion.duration.ms=20");
        driver.rateHz = rateHz;

        assertThat(driver.start().changedRegisters()).isEqualTo("50=07 54=0F" + register + " 60=02");
        assertThat(driver.status).containsEntry("any.motion.duration.ms", inForce);
    }

    @Test
    void unfilteredSamplesComeAt1600Hz() {
        assertThat(new FakeDriver("any.motion motion.source=unfiltered").start().changedRegisters())
                .isEqualTo("50=07 54=0F 59=80 5F=03 60=02");
    }

    @Test
    void axesAreTheUsers() {
        FakeDriver driver = new FakeDriver("high.g high.g.axes=x orientation orientation.wide.axis=x");
        driver.mount = chip -> new Vector3(chip.y(), chip.z(), chip.x());

        // The user's z is the chip's x, so the axes are exchanged, and the user's x is the plate's first.
        assertThat(driver.start().changedRegisters()).contains("51=02", "65=19", "66=C8");
        assertThat(driver.status).containsEntry("face.axis", "z");
    }

    @Test
    void withoutEnginesNothingIsAskedFor() {
        FakeDriver driver = new FakeDriver("high.g.threshold.g=15").start();

        assertThat(driver.changedRegisters()).isEmpty();
        assertThat(driver.routes).isEmpty();
        assertThat(driver.status).containsExactly(entry("engines", "none"));
    }

    /** A flat step is 0.079° at 19.5°: 1 / (1024 × sin 39° × (1 + 8/64)). Each value is the chip's largest code. */
    @ParameterizedTest
    @CsvSource({
        "low.g, low.g.hysteresis.g, 0.35, 0.375",
        "flat, flat.hysteresis.deg, 0.53, 0.554",
        "no.motion, no.motion.duration.ms, 430000, 430080"
    })
    void theLargestCodeIsTakenAndShown(String engine, String key, String asked, double inForce) {
        FakeDriver driver = new FakeDriver(engine + " " + key + "=" + asked).start();

        assertThat(driver.warning).isEmpty();
        assertThat(Double.parseDouble(driver.status.get(key))).isCloseTo(inForce, within(0.005));
    }
}
