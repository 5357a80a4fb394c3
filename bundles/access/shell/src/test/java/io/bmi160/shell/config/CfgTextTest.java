package io.bmi160.shell.config;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import java.util.Properties;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CfgTextTest {
    /** A bar stands for a line end. */
    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
                    `# rate = 1|a = 1|rate = 2|b = 3|`  => `# rate = 1|a = 1|rate = 400|b = 3|`
                    `  RATE:2|`                         => `  RATE:400|`
                    `rate\t=\t2   # was 1|`             => `rate\t=\t400   # was 1|`
                    `rate = # none yet|`                => `rate = 400 # none yet|`
                    `rate|`                             => `rate = 400|`
                    `rate 2|`                           => `rate = 400|`
                    `rate = 2|rate = 2|`                => `rate = 400|rate = 400|`
                    `rate = 1,\\|  2|b = 3|`            => `rate = 400|b = 3|`
                    `a = x\\|rate = 2|`                 => `a = x\\|rate = 2|rate = 400|`
                    `a = x\\\\|rate = 2|`               => `a = x\\\\|rate = 400|`
                    `# C:\\|rate = 2|`                  => `# C:\\|rate = 400|`
                    `rate.hz = 2|; rate = 2|[imu]|`     => `rate.hz = 2|; rate = 2|[imu]|rate = 400|`
                    `a = 1|b = 2`                       => `a = 1|b = 2|rate = 400|`
                    `a = 1|b = 2\\`                     => `a = 1|b = 2\\||rate = 400|`
                    `a = 1|rate = 2`                    => `a = 1|rate = 400|`
                    `rate = 2|# the end`                => `rate = 400|# the end`
                    `\uFEFFrate\u00A0= 2|`              => `\uFEFFrate\u00A0= 400|`
                    """)
    void onlyTheValueChanges(String before, String after) {
        for (String lineEnd : List.of("\n", "\r\n", "\r")) {
            assertThat(new CfgText(before.replace("|", lineEnd)).with("rate", "400", true).text)
                    .isEqualTo(after.replace("|", lineEnd));
        }
    }

    @Test
    void whatLooksLikeACommentIsPartOfASecret() {
        assertThat(new CfgText("password = old #1\n").with("password", "new", false).text)
                .isEqualTo("password = new\n");
    }

    @Test
    void anEmptyValueLeavesTheKey() {
        assertThat(new CfgText("a = 1\n# end").with("a", "", true).text).isEqualTo("a =\n# end\n");
    }

    @Test
    void fileInstallsTypedFormatIsKnown() {
        assertThat(new CfgText("sensor = \"pump\"\nrate = I\"400\"\n").isTyped())
                .isTrue();
        assertThat(new CfgText("sensor = \"pump\"\nrate = 400\n").isTyped()).isFalse();
    }

    @Property(tries = 300, seed = "16")
    void propertiesReadsTheValueBackAndTheOtherKeysAsBefore(
            @ForAll @StringLength(max = 12) @Chars({'a', 'u', ' ', '#', '!', '\\', '=', ':', '$', '{', '"', 'ü', '€'})
                    String typed,
            @ForAll("files") String file)
            throws IOException {
        String value = typed.trim();
        Properties expected = load(file + "\n\n");
        expected.put("k", value);

        String edited = new CfgText(file + "\n\n").with("k", value, false).text;

        assertThat(load(edited)).isEqualTo(expected);
        assertThat(edited).matches("\\p{ASCII}*");
    }

    @Provide
    Arbitrary<String> files() {
        return Combinators.combine(
                        Arbitraries.of("k = ", " k ", "x:", "kk=", "# ", "!"),
                        Arbitraries.strings().withChars("k #=\\").ofMaxLength(4),
                        Arbitraries.of("\n", "\r\n", "\r", "\n\n"))
                .as((start, rest, lineEnd) -> start + rest + lineEnd)
                .list()
                .ofMaxSize(5)
                .map(lines -> String.join("", lines));
    }

    private static Properties load(String text) throws IOException {
        Properties properties = new Properties();
        properties.load(new StringReader(text));
        return properties;
    }
}
