package io.bmi160.events;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import io.bmi160.api.Vector3;
import io.bmi160.api.feature.Route;
import io.bmi160.events.engine.Engine;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class SettingsTest {
    @ParameterizedTest
    @EnumSource(Engine.class)
    void theDefaultsFitEveryRangeRateAndMount(Engine engine) {
        FakeDriver driver = new FakeDriver(engine.type);
        driver.mount = chip -> new Vector3(chip.x(), 0.8 * chip.y() - 0.6 * chip.z(), 0.6 * chip.y() + 0.8 * chip.z());
        for (driver.rangeG = 2; driver.rangeG <= 16; driver.rangeG *= 2) {
            for (driver.rateHz = 12.5; driver.rateHz <= 1600; driver.rateHz *= 2) {
                driver.undersampled = driver.rateHz == 50;

                assertThat(driver.start().status).containsEntry("engines", engine.type);
                assertThat(driver.warning).isEmpty();
            }
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "any.motion significant.motion | significant.motion.enabled | any.motion.enabled",
                "slow.motion no.motion | no.motion.enabled | slow.motion.enabled",
                "step low.g step.pin=int1 low.g.pin=int2 | step.pin | int2",
                "high.g.axes=xx | high.g.axes | xyz",
                "high.g.axes=w | high.g.axes | xyz",
                "high.g.threshold=2 | high.g.threshold | high.g.threshold.g"
            })
    void refused(String keys, String key, String cure) {
        assertThat(FakeDriver.parse(keys).error().orElse("")).contains(key, cure);
    }

    @Test
    void axesMayBeTypedAsAList() {
        assertThat(FakeDriver.parse("high.g.axes=Z,x").inForce()).containsEntry("high.g.axes", "xz");
    }

    @Test
    void stepFollowsLowGToItsPin() {
        assertThat(new FakeDriver("step low.g low.g.pin=int2").start().routes).containsExactly(entry(1, Route.INT2));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "high.g high.g.threshold.g=8 | high.g.threshold.g | 0.01563 to 7.969",
                "single.tap tap.threshold.g=0.1 | tap.threshold.g | 0.125 to 7.75",
                "any.motion any.motion.threshold.g=4 | any.motion.threshold.g | 0.007813 to 3.984",
                "high.g high.g.threshold.g=4 high.g.hysteresis.g=2 | high.g.hysteresis.g | 0 to 1.5",
                "high.g high.g.threshold.g=0.4 high.g.hysteresis.g=0.3 | high.g.hysteresis.g | 0.5",
                "slow.motion slow.motion.duration.ms=50 | slow.motion.duration.ms | 40",
                "flat flat.hysteresis.deg=1 | flat.hysteresis.deg | 0.55",
                "flat face.axis=y | face.axis | auto",
                "orientation orientation.wide.axis=z | orientation.wide.axis | none"
            })
    void anEngineThatDoesNotFitIdlesAndTheOthersGoOn(String keys, String key, String cure) {
        FakeDriver driver = new FakeDriver(keys + " step").start();

        assertThat(driver.warning).contains(key, cure);
        assertThat(driver.status).containsEntry("engines", "step").containsEntry("idle", keys.split(" ")[0]);
        assertThat(driver.changedRegisters()).isEqualTo("52=08 54=0F");
    }

    @Test
    void aMountAskewAllowsOnlyTheAxesThatItKeepsTogether() {
        FakeDriver driver = new FakeDriver("any.motion any.motion.axes=xy high.g high.g.axes=x");
        driver.mount = chip -> new Vector3(0.71 * (chip.x() - chip.y()), 0.71 * (chip.x() + chip.y()), chip.z());

        assertThat(driver.start().changedRegisters()).startsWith("50=03 54=0F");
        assertThat(driver.warning).contains("high.g.axes", "xyz");
    }

    @Test
    void undersamplingRulesOutUnfilteredData() {
        FakeDriver driver = new FakeDriver("single.tap low.g low.high.g.source=unfiltered");
        driver.undersampled = true;

        assertThat(driver.start().status)
                .containsEntry("tap.source", "filtered")
                .containsEntry("idle", "low.g");
    }

    @Test
    void theStatusShowsWhatTheChipMadeOfAValue() {
        assertThat(new FakeDriver("high.g high.g.threshold.g=3.3 high.g.duration.ms=12 flat flat.angle.deg=10")
                        .start()
                        .status)
                .containsEntry("high.g.threshold.g", "3.313")
                .containsEntry("high.g.hysteresis.g", "0")
                .containsEntry("high.g.duration.ms", "12.5")
                .containsEntry("flat.angle.deg", "10.02");
    }
}
