package io.bmi160.recording;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A space behind each separator changes nothing, except that no row is plain. */
class PlainRowTest {
    @TempDir
    Path folder;

    /** The given row comes late, in a file of several blocks. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "7;1;-0.00;5.;0",
                "7;1;2;3;4",
                "7;1;2;3;",
                "7;;;;0",
                "7;1;2;3;0;9",
                "7;1;2;0",
                "7;1;-;3;0",
                "7;1;2.5.5;3;0",
                "7;1;1e2;.5;0",
                "7;1;2;200000;0",
                "7;1;2;0.12345678901234567890123;0",
                "7;1.250;2;3;0\n7.1;1,5;2;3;0",
                "7;1,5;2;3;0\n7.1;1.250;2;3;0",
                "7.0000000004;1;2;3;0",
                "5.99;1;2;3;0",
                "5.98;1;2;3;0",
                "3606;1;2;3;0",
                "18446744080;1;2;3;0"
            })
    void plainRowsAreReadAndRefusedLikeOthers(String row) throws IOException {
        for (String lineBreak : new String[] {"\n", "\r\n", "\r"}) {
            Random random = new Random(1);
            StringBuilder text = new StringBuilder("time_s;ax_g;ay_g;az_g;lost\n");
            for (int i = -200; i < 600; i++) {
                text.append(String.format(
                        Locale.ROOT,
                        "%.2f;%.5f;%.17f;%d;0\n",
                        i / 100.0,
                        random.nextGaussian(),
                        random.nextDouble(),
                        i));
            }
            String plain = (text + row + "\n8;1;2;3;0\n").replace("\n", lineBreak);
            assertThat(outcome(plain)).isEqualTo(outcome(plain.replace(";", "; ")));
        }
    }

    private Object outcome(String text) throws IOException {
        Path file = Files.writeString(folder.resolve("rows.csv"), text);
        try {
            return Recordings.rows(file);
        } catch (IOException refused) {
            assertThat(refused).hasMessageMatching(".*line 80[23]: .*");
            return refused.getMessage();
        }
    }
}
