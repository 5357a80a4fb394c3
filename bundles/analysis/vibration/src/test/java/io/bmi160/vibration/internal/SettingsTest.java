package io.bmi160.vibration.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.support.config.ConfigValues;
import io.bmi160.vibration.internal.settings.VibrationSettings;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SettingsTest {
    @ParameterizedTest
    @ValueSource(strings = {"10-35,35-72.5", "10 - 35 Hz; 35\u201372.5Hz,", "10.0-35  35-72.50 # shaft"})
    void bandsReadAsPeopleTypeThem(String text) {
        assertThat(Rig.settings("bands=" + text).bands).hasToString("10-35, 35-72.5");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "bands=35-10",
                "bands=10-1000",
                "bands=10",
                "bands=10,5-20",
                "bands=1-2 2-3 3-4 4-5 5-6 6-7 7-8 8-9 9-10",
                "band.high.hz=1000",
                "band.high.hz=10",
                "band.low.hz=1",
                "alarm.factor=1.5",
                "warning.factor=1.1",
                "baseline.s=5",
                "speed.max.rpm=600|speed.min.rpm=900",
                "speed.min.rpm=100|speed.max.rpm=900",
                "learn.hours=0.001",
                "alarm.velocity.mmps=2|warning.velocity.mmps=3"
            })
    void whatCannotWorkIsRefusedByItsKey(String lines) {
        ConfigValues values = Rig.values(lines.split("\\|"));
        new VibrationSettings(values);

        assertThat(values.problems()).singleElement().asString().startsWith(lines.substring(0, lines.indexOf('=')));
    }
}
