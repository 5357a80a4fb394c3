package io.bmi160.mqtt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.bmi160.mqtt.broker.Access;
import io.bmi160.mqtt.broker.BrokerException;
import io.bmi160.mqtt.broker.Connection;
import io.bmi160.support.config.PartConfig;
import io.bmi160.support.state.StateDirectory;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StandInTest {
    @TempDir
    Path state;

    @Test
    void thePasswordOfARefusedConfigurationGoesOnlyToItsOwnBroker() throws IOException {
        try (ServerSocket broker = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
            String url = "mqtt://127.0.0.1:" + broker.getLocalPort();
            Access good = start(url + " # the password is below", "1");
            assertThat(state.resolve("last-good.mqtt.imu0.properties"))
                    .content()
                    .doesNotContain("hunter2", "below");
            assertThat(start(url, "often").isSameAs(good)).isTrue();

            Access standIn = start(url.replace("mqtt:", "mqtts:"), "often");

            assertThat(standIn.address).hasToString(url);
            assertThatExceptionOfType(BrokerException.class)
                    .isThrownBy(() -> new Connection(() -> {}).open(standIn.address, standIn, "id", "will", ""))
                    .withMessageContaining("password");
        }
    }

    private Access start(String url, String interval) {
        var config = new PartConfig<>("mqtt", MqttSettings::new, new StateDirectory(state));
        config.update(Map.of("url", url, "user", "me", "password", "hunter2", "interval.s", interval));
        return config.settings().orElseThrow().access;
    }
}
