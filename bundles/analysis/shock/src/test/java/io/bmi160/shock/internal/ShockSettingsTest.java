package io.bmi160.shock.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ShockSettingsTest {
    @ParameterizedTest
    @CsvSource({
        "threshold.g=1, 1.1",
        "threshold.g=NaN, threshold.g",
        "treshold.g=3, threshold.g",
        "before.s=9, longest.s",
        "after.s=0, 0.1",
        "longest.s=31, 30",
        "quota.mb=0, quota.mb",
        "events=shock.capture, shock.capture",
        "events=low/g, low.g",
        "sensor=../imu0, sensor",
        "sensor=pump 1, sensor"
    })
    void aMistakeIsRefusedWithItsCure(String line, String cure) {
        assertThatThrownBy(() -> Bench.settings(line))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining(cure);
    }

    @ParameterizedTest
    @ValueSource(strings = {"low.g,high.g", " LOW_G; High-G ", "[\"low.g\", \"high.g\"]", "low.g high.g low.g,"})
    void eventsMayBeSpelledAsPeopleDo(String text) {
        assertThat(Bench.settings("events=" + text).events).containsExactly("low.g", "high.g");
    }
}
