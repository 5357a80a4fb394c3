package io.bmi160.shock.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bmi160.support.config.CheckedConfig;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ShockSettingsTest {
    @ParameterizedTest
    @CsvSource({
        "threshold.g=1, includes gravity",
        "threshold.g=NaN, threshold.g",
        "treshold.g=3, threshold.g",
        "before.s=9, must hold before.s plus after.s",
        "after.s=0, 0.1",
        "longest.s=31, 30",
        "quota.mb=0, quota.mb",
        "events=shock.capture, cannot trigger",
        "events=low/g, such as low.g",
        "sensor=../imu0, letters",
        "sensor=pump 1, letters"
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

    @Test
    void theFormHasTheParsersKeysAndDefaults() {
        Map<String, String> form = new HashMap<>();
        for (Method field : ShockMetatype.class.getDeclaredMethods()) {
            form.put(
                    field.getName().replace('_', '.'),
                    String.valueOf(field.getDefaultValue()).replaceAll("\\.0$", ""));
        }

        assertThat(new CheckedConfig<>(Map.of(), ShockSettings::new).inForce()).isEqualTo(form);
    }
}
