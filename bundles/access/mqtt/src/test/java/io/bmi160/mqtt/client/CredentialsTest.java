package io.bmi160.mqtt.client;

import static io.bmi160.mqtt.broker.CredentialsOf.userPasswordAndCa;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bmi160.api.command.CommandException;
import io.bmi160.mqtt.broker.Address;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CredentialsTest {
    private static final Map<String, String> ENVIRONMENT =
            Map.of("BMI160_MQTT_USER", "env", "BMI160_MQTT_PASSWORD", "a\\b #", "BMI160_MQTT_TLS_CA_FILE", "env.crt");

    @TempDir
    Path folder;

    @Test
    void comeFromTheEnvironment() throws Exception {
        assertThat(read("mqtts://127.0.0.1", null, ENVIRONMENT)).containsExactly("env", "a\\b #", "env.crt");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "ISO-8859-1"})
    void aFileTakesThePlaceOfTheEnvironmentAndItsPathsBeginAtItsFolder(String charset) throws Exception {
        String text = "# Mine\r\nUser = me\r\npassword = \"hunter2 #ü\" \r\ntls.ca.file = 'ca.crt'";
        Path file = Files.write(folder.resolve("login"), text.getBytes(charset));
        List<String> expected =
                List.of("me", "\"hunter2 #ü\"", folder.resolve("ca.crt").toString());

        assertThat(read("mqtts://127.0.0.1", file, ENVIRONMENT)).isEqualTo(expected);
        assertThat(read("mqtts://127.0.0.1", null, Map.of("BMI160_MQTT_CREDENTIALS", file.toString())))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({
        "'user=me;pasword=hunter2', password",
        "'password=hunter2', user",
        "'user=me;hunter2', password",
        "'user=me;password=hunter2\\u', backslash",
        "'user=me;password=hunter2;tls.ca.file=ca.crt', mqtts://",
        "'user=me;password=hunter2;url=mqtts://127.0.0.1', url"
    })
    void aMistakeIsNamedWithoutThePassword(String lines, String cure) throws Exception {
        Path file = Files.writeString(folder.resolve("login"), lines.replace(';', '\n'));

        assertThatThrownBy(() -> read("mqtt://127.0.0.1", file, Map.of()))
                .hasMessageContainingAll(file.toString(), cure)
                .hasMessageNotContaining("hunter2");
    }

    @Test
    void aMissingFileIsNoAnonymousLogin() {
        assertThatThrownBy(() -> read("mqtt://127.0.0.1", folder.resolve("absent"), Map.of()))
                .hasMessageContaining("absent");
    }

    private List<String> read(String url, Path file, Map<String, String> environment) throws CommandException {
        return userPasswordAndCa(Credentials.access(
                Address.parse(url), Optional.ofNullable(file).map(Path::toString), environment, new Desk(folder)));
    }
}
