package io.bmi160.api.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UserTextTest {
    @ParameterizedTest
    @CsvSource({
        "UTF-8, false",
        "UTF-8, true",
        "UTF-16LE, false",
        "UTF-16LE, true",
        "UTF-16BE, false",
        "UTF-16BE, true",
        "ISO-8859-1, false"
    })
    void eachEncodingGivesTheSameText(String charset, boolean marked) throws IOException {
        String text = "ax (m/s²) = café";
        String saved = (marked ? "\uFEFF" : "") + text;
        assertThat(UserText.decode(saved.getBytes(charset))).isEqualTo(text);
        assertThat(streamed(saved.getBytes(charset))).isEqualTo(saved);
    }

    @Test
    void aCharacterAcrossTheEndOfWhatIsJudgedIsStillUtf8() throws IOException {
        String text = "a".repeat(64 * 1024 - 1) + "\u2212" + "b".repeat(100_000);
        assertThat(streamed(text.getBytes(UTF_8))).isEqualTo(text);
    }

    @Test
    void theZerosOfAPowerCutStayZeros() {
        assertThat(UserText.decode(new byte[] {'a', 0, 0, 0})).contains("\0");
        assertThat(UserText.decode(new byte[3])).isEqualTo("\0\0\0");
        assertThat(UserText.decode(new byte[0])).isEmpty();
    }

    private static String streamed(byte[] bytes) throws IOException {
        StringWriter text = new StringWriter();
        UserText.reader(new ByteArrayInputStream(bytes)).transferTo(text);
        return text.toString();
    }
}
