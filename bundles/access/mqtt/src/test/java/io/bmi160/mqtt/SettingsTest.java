package io.bmi160.mqtt;

import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.support.config.CheckedConfig;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettingsTest {
    private static final Gateway GATEWAY = new Gateway("0123456789ab", "pump7");

    private static CheckedConfig<MqttSettings> check(Map<String, ?> properties) {
        return new CheckedConfig<>(properties, MqttSettings::new);
    }

    @ParameterizedTest
    @CsvSource({
        "tcp://127.0.0.1:1884, mqtt://127.0.0.1:1884",
        "MQTT://my_broker/, mqtt://my_broker:1883",
        "ssl://broker.example, mqtts://broker.example:8883",
        "\"mqtts://[::1]:443\" # the test bench, mqtts://[::1]:443"
    })
    void aUrlIsTakenAsPeopleTypeIt(String typed, String meant) {
        assertThat(check(Map.of("url", typed)).settings().access.address).hasToString(meant);
    }

    @ParameterizedTest
    @CsvSource({
        "url, mqtt://me:hunter2@broker, the keys user and password",
        "url, mqtt://me:hunter2 #1@broker, mqtt://HOST",
        "url, mqtt://broker?password=hunter2, mqtt://HOST",
        "url, broker:1883, mqtt://HOST",
        "url, wss://broker, WebSockets",
        "url, mqtt://broker:65536, 1 to 65535",
        "password, hunter2, set user too",
        "tls.key.file, -----BEGIN PRIVATE KEY-----hunter2, not its content",
        "tls.key.file, /etc/client.key, set tls.certificate.file too",
        "topic, plant/#, no + or #",
        "topic, $SYS, no $",
        "topic, plant/{hostname}, {gateway} and {host}",
        "name, ../other, letters",
        "interval.s, 0, 0.1 to 86400",
        "readings, steps;running, commas",
        "readings, none steps, 'all, none, or names'",
        "trend.readings, *.mmps, vibration.*",
        "trend.interval.s, 2.5, whole number",
        "ignored.events, step;flat, commas"
    })
    void aMistakeIsRefusedWithItsCureAndNoSecret(String key, String value, String cure) {
        assertThat(check(Map.of(key, value)).error().orElseThrow())
                .contains(key, cure)
                .doesNotContain("hunter2");
    }

    @Test
    void discoveryNeedsRetainedMessages() {
        assertThat(check(Map.of("home.assistant", "true", "retain", "false"))
                        .error()
                        .orElseThrow())
                .contains("home.assistant", "retain = true");
    }

    @Test
    void certificatesWithAPlainUrlAreRefused() {
        assertThat(check(Map.of("url", "mqtt://broker", "tls.ca.file", "ca.crt"))
                        .error()
                        .orElseThrow())
                .contains("mqtts://");
    }

    @Test
    void namesComeFromTheGatewayAndThereIsNoDefaultBroker() {
        MqttSettings defaults = check(Map.of()).settings();
        assertThat(defaults.access.address).isNull();
        assertThat(defaults.topic(GATEWAY)).isEqualTo("bmi160/0123456789ab");
        assertThat(defaults.clientId(GATEWAY)).isEqualTo("bmi160-0123456789ab");

        MqttSettings second =
                check(Map.of("topic", "Süd/{host}/", "name", "cloud")).settings();
        assertThat(second.topic(GATEWAY)).isEqualTo("Süd/pump7");
        assertThat(second.clientId(GATEWAY)).isEqualTo("bmi160-0123456789ab-cloud");
    }

    @Test
    void aNewPasswordNeedsANewConnectionAndANewIntervalDoesNot() {
        MqttSettings before = check(Map.of("user", "me", "password", "a")).settings();
        assertThat(before.hasSameConnectionAs(
                        check(Map.of("user", "me", "password", "b")).settings()))
                .isFalse();
        assertThat(before.hasSameConnectionAs(check(Map.of("user", "me", "password", "a", "interval.s", 1))
                        .settings()))
                .isTrue();
    }
}
