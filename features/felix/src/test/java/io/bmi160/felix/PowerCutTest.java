package io.bmi160.felix;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.support.config.PartConfig;
import io.bmi160.support.state.StateDirectory;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A file from its bytes to the settings of its part, cut at each byte. */
class PowerCutTest {
    private static final byte[] WHOLE =
            "# Pump 7\nsensor = pump\n\n# In g\nlimit.g = 12.5\ntoken = abcdef\nrate.hz = 1600\n".getBytes(UTF_8);

    @TempDir
    Path state;

    @Test
    void noCutWithinALineAndNoTailOfNulsChangesWhatRuns() {
        start(WHOLE);
        for (int length = 0; length < WHOLE.length - 1; length++) {
            byte[] cut = Arrays.copyOf(WHOLE, length);
            assertLastGoodRuns(Arrays.copyOf(cut, WHOLE.length));
            if (length == 0 || cut[length - 1] != '\n') {
                assertLastGoodRuns(cut);
            }
        }
    }

    private void assertLastGoodRuns(byte[] content) {
        PartConfig<String> part = start(content);
        assertThat(part.configurationError()).as(new String(content, UTF_8)).isPresent();
        assertThat(part.settings().orElseThrow())
                .as(new String(content, UTF_8))
                .isIn("pump 12.5 1600 abcdef", "pump 12.5 1600 closed");
    }

    private PartConfig<String> start(byte[] content) {
        var part = new PartConfig<>(
                "part",
                values -> values.sensor() + " " + values.key("limit.g", "").number(0, 0, 99) + " "
                        + values.key("rate.hz", "").wholeNumber(100, 1, 1600) + " "
                        + values.key("token", "").token()
                        + (values.lacksSecret() ? "closed" : ""),
                new StateDirectory(state));
        String name = "io.bmi160.part-a.cfg";
        part.update(CfgFormat.parse(name, name, content, Set.of("part"))
                .with(Map.of(PartSetup.SOURCE_KEY, name))
                .properties);
        return part;
    }
}
