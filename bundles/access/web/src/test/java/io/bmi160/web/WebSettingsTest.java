package io.bmi160.web;

import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.support.config.CheckedConfig;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WebSettingsTest {
    private static final String TOKEN = "0123456789abcdef";

    private static Optional<String> errorOf(Map<String, ?> keys) {
        return new CheckedConfig<>(keys, WebSettings::new).error();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "127.0.0.1", "127.0.0.2", "LocalHost", "::1", "[::1]", "\"127.0.0.1\" # here"})
    void loopbackNeedsNoToken(String host) {
        assertThat(errorOf(Map.of("host", host))).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"0.0.0.0", "::", "192.0.2.7"})
    void anyOtherAddressDoes(String host) {
        assertThat(errorOf(Map.of("host", host, "token", " ")).orElseThrow()).contains(host, "token");
        assertThat(errorOf(Map.of("host", host, "token", TOKEN.toCharArray()))).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"gateway", "127.0.0.1:8160", "127.0.0.256", "127.1", "1:2", "http://127.0.0.1"})
    void theHostIsAnAddress(String host) {
        assertThat(errorOf(Map.of("host", host, "token", TOKEN)).orElseThrow()).contains("IP addresses");
    }

    @ParameterizedTest
    @ValueSource(strings = {"hunter2", "hunter2-hunter2-hunter2 # mine", "hunter2-hunter2-é"})
    void aBadTokenIsRefusedAndNotRepeated(String token) {
        assertThat(errorOf(Map.of("token", token)).orElseThrow())
                .contains("16 to 256")
                .doesNotContain("hunter2");
    }

    @Test
    void aHostNameHasNoWildcard() {
        assertThat(errorOf(Map.of("allowed.hosts", "a, *.example.org")).orElseThrow())
                .contains("wildcard");
    }
}
