package io.bmi160.support.config;

import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.api.ConfiguredPart;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UnknownKeysTest {
    private static final List<String> KEYS = List.of(
            "accel.rate.hz",
            "accel.range.g",
            "accel.filter",
            "gyro.rate.hz",
            "gyro.range.dps",
            "gyro.filter",
            "mount",
            "latency.ms",
            "sensor");

    @ParameterizedTest
    @CsvSource({
        "accel.rate, accel.rate.hz",
        "acel.rate.hz, accel.rate.hz",
        "acel.rate, accel.rate.hz",
        "accel_rate_hz, accel.rate.hz",
        "accelRateHz, accel.rate.hz",
        "accel.range, accel.range.g",
        "accel.range.mps2, accel.range.g",
        "gyro.range.radps, gyro.range.dps",
        "gryo.rate.hz, gyro.rate.hz",
        "gyro-fitler, gyro.filter",
        "latency, latency.ms",
        "latency.s, latency.ms",
        "latency.sec, latency.ms",
        "latency_seconds, latency.ms",
        "mont, mount",
        "sensors, sensor"
    })
    void aNearMissIsRefusedNamingTheRealKey(String typed, String real) {
        assertThat(check(Map.of(typed, "1")).refusals)
                .singleElement()
                .asString()
                .endsWith(" " + real + "?");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "service.pid",
                "service.factoryPid",
                "service.ranking",
                "component.name",
                "component.id",
                "felix.fileinstall.filename",
                "kura.service.pid",
                "bus.target",
                "bus.cardinality.minimum",
                "objectClass",
                "osgi.ds.satisfying.condition.target",
                "org.apache.karaf.features.configKey",
                ":configurator:policy",
                "ACCEL.Rate.Hz"
            })
    void containersKeysAndRealOnesPassWithoutAWord(String key) {
        UnknownKeys unknown = check(Map.of(key, "1"));

        assertThat(unknown.refusals).isEmpty();
        assertThat(unknown.warnings).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"location", "owner", "accel.serial.number", "model"})
    void aStrangerOnlyWarns(String key) {
        UnknownKeys unknown = check(Map.of(key, "1"));

        assertThat(unknown.refusals).isEmpty();
        assertThat(unknown.warnings).singleElement().asString().contains(key, "ignored");
    }

    @Test
    void anOverriddenKeyMustBeReal() {
        UnknownKeys unknown = check(Map.of(
                "owner",
                "1",
                "service.x",
                "1",
                "mount",
                "1",
                ConfiguredPart.OVERRIDDEN_KEYS,
                "Owner, service.x,mount"));

        assertThat(unknown.refusals)
                .hasSize(2)
                .allSatisfy(refusal -> assertThat(refusal).contains(KEYS));
    }

    @Test
    void aHugeKeyMakesOneShortLine() {
        assertThat(check(Map.of("x\n".repeat(500_000), "1")).warnings)
                .singleElement()
                .asString()
                .hasLineCount(1)
                .hasSizeLessThan(250);
    }

    private static UnknownKeys check(Map<String, ?> properties) {
        var values = new ConfigValues(properties);
        KEYS.forEach(key -> values.key(key, "").text(""));
        return new UnknownKeys(values);
    }
}
