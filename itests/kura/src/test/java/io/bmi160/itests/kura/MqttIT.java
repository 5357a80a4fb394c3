package io.bmi160.itests.kura;

import static io.bmi160.itests.kura.Gateway.await;
import static io.bmi160.itests.kura.Snapshot.FACTORY_PID;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Map;
import org.eclipse.kura.crypto.CryptoService;
import org.junit.Test;
import org.osgi.framework.ServiceRegistration;

/** MQTT from the deployment package, as far as it can be shown without a broker. */
public class MqttIT extends InKura {
    private static final int PATIENCE_MILLIS = 30_000;
    private static final byte[] CONNECTION_ACCEPTED = {0x20, 2, 0, 0};

    @Test
    public void logsInWithTheDecryptedPasswordAndPublishesUntilItIsDeleted() throws Exception {
        CryptoService reversing = encrypted ->
                new StringBuilder().append(encrypted).reverse().toString().toCharArray();
        ServiceRegistration<?> crypto = context.registerService(CryptoService.class, reversing, null);
        gateway.install(Project.DP);
        gateway.upload(Snapshot.read("simulator.xml"));
        try (ServerSocket broker = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
            broker.setSoTimeout(PATIENCE_MILLIS);
            String url = "mqtt://127.0.0.1:" + broker.getLocalPort();
            gateway.configure(
                    "broker", Map.of(FACTORY_PID, "io.bmi160.mqtt", "url", url, "user", "me", "password", "2retnuh"));
            try (Socket client = broker.accept()) {
                client.setSoTimeout(PATIENCE_MILLIS);
                readUntil(client.getInputStream(), "hunter2");
                client.getOutputStream().write(CONNECTION_ACCEPTED);
                readUntil(client.getInputStream(), "/sim0/readings");

                gateway.delete("broker");
                assertThat(new String(client.getInputStream().readAllBytes(), ISO_8859_1))
                        .contains("\"reason\":\"stopped\"");
            }
        } finally {
            crypto.unregister();
        }
        await("its threads and Paho's end")
                .untilAsserted(() -> assertThat(Thread.getAllStackTraces().keySet())
                        .noneMatch(thread -> thread.getName().matches("MQTT .*|bmi160-mqtt.*")));
    }

    private static void readUntil(InputStream in, String text) throws IOException {
        StringBuilder seen = new StringBuilder();
        while (seen.indexOf(text) < 0) {
            int next = in.read();
            assertThat(next).as("%s in %s", text, seen).isNotNegative();
            seen.append((char) next);
        }
    }
}
