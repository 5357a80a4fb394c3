package io.bmi160.mag.settings;

import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.support.config.CheckedConfig;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MagSettingsTest {
    private static CheckedConfig<MagSettings> parse(Map<String, ?> properties) {
        return new CheckedConfig<>(properties, MagSettings::new);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            rate.hz | 12,5 Hz       | 12.5
            rate.hz | 0             | 0
            model   | BMX160        | bmm150
            address | 0X13          | 0x13
            address | Auto          | auto
            preset  | Low-Power     | low-power
            axes    | [+Y; X; −Z]   | y,x,-z
            """)
    void readsValuesAsPeopleTypeThem(String key, String typed, String inForce) {
        assertThat(parse(Map.of(key, typed)).error()).isEmpty();
        assertThat(parse(Map.of(key, typed)).inForce()).containsEntry(key, inForce);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            rate.hz | 30            | 0, 0.78125
            rate.hz | 400           | 200 Hz
            preset  | high-accuracy | auto, low-power, regular, enhanced
            address | 13            | 0x10
            address | 0x78          | 7-bit
            address | 0x14          | auto, 0x10, 0x11, 0x12, 0x13
            axes    | x,x,z         | y,x,-z
            axes    | x,y           | y,x,-z
            axes    | xy,z,z        | y,x,-z
            model   | a/b           | bmm150
            """)
    void refusesWithTheKeyTheValueAndTheCure(String key, String value, String cure) {
        assertThat(parse(Map.of(key, value)).error().orElseThrow()).contains(key + " = '" + value + "'", cure);
    }

    @Test
    void anotherModelIsNotHeldToTheBmm150sLimits() {
        assertThat(parse(Map.of("model", "other", "rate.hz", 800, "address", "0x0D"))
                        .error())
                .isEmpty();
    }

    @Test
    void everyPresetGoesWithTheRateZero() {
        assertThat(parse(Map.of("rate.hz", 0, "preset", "high-accuracy")).error())
                .isEmpty();
    }
}
