package io.bmi160.shell;

import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.api.SensorState;
import io.bmi160.api.Vector3;
import io.bmi160.kit.result.Json;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class ResultFormatTest {
    private static Map<String, Object> result() {
        Map<String, Object> result = new LinkedHashMap<>();
        result.put("time_s", 1520530308.199447);
        result.put("tiny", 1.23456789e-8);
        result.put("none", Double.NaN);
        result.put("absent", Optional.empty());
        result.put("state", SensorState.RUNNING);
        result.put("x", new Vector3(1, -0.5, 100));
        result.put("bands", new double[] {1, 2.5});
        result.put("checks", List.of(Map.of("passed", true)));
        return result;
    }

    @Test
    void jsonHasNoExponentsAndNoNaN() {
        assertThat(Json.of(result())).isEqualTo("""
                {"time_s":1520530308.199447,"tiny":0.0000000123456789,"none":null,"absent":null,"state":"RUNNING",\
                "x":{"x":1,"y":-0.5,"z":100},"bands":[1,2.5],"checks":[{"passed":true}]}""");
    }

    @Test
    void jsonKeepsAnyTextOnOneAsciiLine() {
        assertThat(Json.of("a\"b\\c\n°")).isEqualTo("\"a\\\"b\\\\c\\u000a\\u00b0\"");
    }

    @Test
    void textForPeopleDropsWhatIsAbsentAndKeepsSmallNumbers() {
        assertThat(PlainText.block(result())).isEqualTo("""
                time_s: 1520530308.199447
                tiny:   0.0000000123457
                state:  RUNNING
                x:
                  x: 1
                  y: -0.5
                  z: 100
                bands:  1, 2.5
                checks:
                  passed=true""");
        assertThat(PlainText.row(Map.of("x", Map.of("note", "two\nlines")))).isEqualTo("x=(note=two lines)");
    }
}
