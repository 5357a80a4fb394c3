package io.bmi160.support.config;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConfigValuesTest {
    static Stream<Object> twelveAndAHalf() {
        return Stream.of(
                12.5,
                12.5f,
                "12.5",
                "12,5",
                "+1.25e1",
                " 12.50\u00A0",
                "\"12.5\"",
                "12.5 Hz",
                "12.5 # slow",
                "'12.5' # slow");
    }

    @ParameterizedTest
    @MethodSource("twelveAndAHalf")
    void readsANumberAsPeopleTypeIt(Object given) {
        var values = new ConfigValues(Map.of("rate.hz", given));

        assertThat(values.key("rate.hz", "").number(1, 0, 2000)).isEqualTo(12.5);
        assertThat(values.key("rate.hz", "").choice(25.0, List.of(12.5, 25.0), ConfigValues::format))
                .isEqualTo(12.5);
        assertThat(values.problems()).isEmpty();
        assertThat(values.inForce()).containsExactly(Map.entry("rate.hz", "12.5"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"fast", "NaN", "Infinity", "1e999", "-1", "2000.1", "1,600", "1 kHz", "10f", "0x10", "1 2"})
    void refusesABadNumberWithKeyValueAndLimits(String given) {
        var values = new ConfigValues(Map.of("rate.hz", given));

        assertThat(values.key("rate.hz", "").number(100, 0, 2000)).isEqualTo(100);
        assertThat(values.problems()).singleElement().asString().contains("rate.hz = '" + given + "'", "0 to 2000");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "  ", "\"\"", "# later"})
    void aBlankValueMeansTheDefault(String given) {
        var values = new ConfigValues(Map.of("wires", given));

        assertThat(values.key("wires", "").wholeNumber(4, 3, 4)).isEqualTo(4);
        assertThat(values.problems()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"TRUE, true", "yes, true", "On, true", "1, true", "false, false", "No, false", "off, false", "0, false"
    })
    void readsASwitch(String given, boolean expected) {
        assertThat(new ConfigValues(Map.of("noise", given)).key("noise", "").flag(!expected))
                .isEqualTo(expected);
    }

    @Test
    void namesEveryMistakeAtOnce() {
        var values = new ConfigValues(Map.of("wires", 3.5, "noise", "maybe", "power", "high", "sensor", "../x"));

        values.key("wires", "").wholeNumber(4, 3, 4);
        values.key("noise", "").flag(true);
        values.key("power", "").choice("normal", List.of("normal", "low"), label -> label);
        values.sensor();

        assertThat(values.problems())
                .satisfiesExactly(
                        wires -> assertThat(wires).contains("wires = '3.5'", "3 to 4"),
                        noise -> assertThat(noise).contains("noise = 'maybe'", "true or false"),
                        power -> assertThat(power).contains("power = 'high'", "normal, low"),
                        sensor -> assertThat(sensor).contains("sensor = '../x'", "letters, digits"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"\uFEFFpower", "\u00EF\u00BB\u00BFpower", "POWER", "power\u00A0"})
    void findsAKeyBehindWhatEditorsAdd(String key) {
        assertThat(new ConfigValues(Map.of(key, "LOW"))
                        .key("power", "")
                        .choice("normal", List.of("normal", "low"), label -> label))
                .isEqualTo("low");
    }

    @Test
    void freeTextKeepsItsHashSign() {
        assertThat(new ConfigValues(Map.of("replay", "\"pump #2.csv\""))
                        .key("replay", "")
                        .text(""))
                .isEqualTo("pump #2.csv");
    }

    @Test
    void arraysAndCollectionsReadAsLists() {
        for (Object given : List.of(new String[] {"0", "-1"}, new int[] {0, -1}, List.of(0, -1))) {
            assertThat(new ConfigValues(Map.of("mount", given)).key("mount", "").text(""))
                    .isEqualTo("0,-1");
        }
    }

    @Test
    void aHugeValueMakesOneShortLine() {
        var values = new ConfigValues(Map.of("rate.hz", "9\n".repeat(500_000)));

        values.key("rate.hz", "").number(1, 0, 2);

        assertThat(values.problems()).singleElement().asString().hasLineCount(1).hasSizeLessThan(250);
    }
}
