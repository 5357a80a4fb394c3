package io.bmi160.felix;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.api.ConfiguredPart;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class CfgFormatTest {
    private static final String CLEAN = "# A comment\nscene = still\nreplay = café.csv\n";

    static Stream<byte[]> sameFile() {
        return Stream.of(
                CLEAN.getBytes(UTF_8),
                CLEAN.getBytes(ISO_8859_1),
                CLEAN.replace("scene", "Scene").getBytes(UTF_8),
                ("\uFEFF" + CLEAN).getBytes(UTF_8),
                ("\uFEFF" + CLEAN).getBytes(UTF_16LE),
                ("\uFEFF" + CLEAN).getBytes(UTF_16BE),
                CLEAN.replace("\n", " \t\r\n").getBytes(UTF_8),
                CLEAN.replace("\n", "\r").getBytes(UTF_8),
                CLEAN.replace(" ", "\u00A0").getBytes(UTF_8),
                CLEAN.replace(" = ", ": ").getBytes(UTF_8),
                ("[simulator]\r\n; scene = lively\r\n" + CLEAN + CLEAN).getBytes(UTF_8));
    }

    @ParameterizedTest
    @MethodSource("sameFile")
    void readsTheSameHoweverItWasSaved(byte[] content) {
        assertThat(Map.copyOf(parse(content).properties)).isEqualTo(Map.of("scene", "still", "replay", "café.csv"));
    }

    @Test
    void whatIsAmbiguousOrNoTextIsRefusedAndItsValueIsInDoubt() {
        assertRefused("scene = still\nScene = lively\n", "scene");
        assertRefused("scene =\nscene = lively\nscene = lively\n", "scene");
        assertRefused("scene = C:\\users\\in.csv\n", "backslash");
        assertRefused("scene = sti\0\0\0", "NUL");
        assertThat(parse(new byte[64 * 1024 + 1]).error().orElseThrow()).contains("64 KiB");
    }

    @Test
    void aBackslashIsHarmlessInACommentOrAnEscape() {
        assertThat(Map.copyOf(parse("# C:\\users\na = \\\\users\\u00e9\n".getBytes(UTF_8)).properties))
                .isEqualTo(Map.of("a", "\\usersé"));
    }

    @ParameterizedTest
    @CsvSource({"'', ''", "' |', ''", "# a, #", "a = 1|; b, #", "a = 1|B = 2, b", "a = 1|b, b", "'a = 1|  ',", "# a|,"})
    void aLastLineWithoutItsBreakIsReported(String lines, String key) {
        assertThat(parse(lines.replace('|', '\n').getBytes(UTF_8)).properties.get(ConfiguredPart.UNFINISHED_LINE))
                .isEqualTo(key);
    }

    private static void assertRefused(String content, String message) {
        PartSetup setup = parse(("sensor = pump\n" + content).getBytes(UTF_8));
        assertThat(setup.error().orElseThrow()).contains(message);
        assertThat(setup.properties).containsEntry("sensor", "pump").containsEntry("scene", "\0");
    }

    private static PartSetup parse(byte[] content) {
        return CfgFormat.parse("io.bmi160.simulator-a-b.cfg", "here", content, Set.of("simulator"));
    }
}
