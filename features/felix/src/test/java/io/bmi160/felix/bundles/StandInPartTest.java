package io.bmi160.felix.bundles;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StandInPartTest {
    @ParameterizedTest
    @CsvSource({
        "Password, tulip, (hidden)",
        "db.passwd, tulip, (hidden)",
        "tls.passphrase, tulip, (hidden)",
        "api.key, tulip, (hidden)",
        "url, https://plant:tulip@example.org/in, (hidden)",
        "url, https://example.org/in, https://example.org/in",
        "highpass.hz, 10, 10"
    })
    void secretsAreHiddenAndOtherValuesShown(String key, String value, String shown) {
        StandInPart part = new StandInPart("logger", () -> Map.of(key, value), Optional::empty);

        assertThat(part.settings()).isEqualTo(Map.of(key, shown));
    }
}
