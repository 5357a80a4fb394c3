package io.bmi160.itests.broker;

import static io.bmi160.felix.Program.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.security.cert.CertificateFactory;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.eclipse.paho.client.mqttv3.IMqttMessageListener;
import org.eclipse.paho.client.mqttv3.MqttAsyncClient;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;

/** Somebody's own client, which knows of the product only what the manual says. */
final class PlainClient implements AutoCloseable {
    static final ObjectMapper JSON = new ObjectMapper();
    private static final long PATIENCE_MILLIS = 120_000;

    final MqttAsyncClient paho;
    private final List<Map.Entry<String, String>> messages = new CopyOnWriteArrayList<>();

    /** {@code authority} is null for a port without TLS. */
    PlainClient(int port, String user, String clientId, Path authority) throws Exception {
        paho = new MqttAsyncClient(
                (authority == null ? "tcp" : "ssl") + "://127.0.0.1:" + port, clientId, new MemoryPersistence());
        MqttConnectOptions options = new MqttConnectOptions();
        options.setMqttVersion(MqttConnectOptions.MQTT_VERSION_3_1_1);
        options.setUserName(user);
        options.setPassword(user.toCharArray());
        options.setMaxInflight(1000);
        if (authority != null) {
            options.setSocketFactory(trusting(authority).getSocketFactory());
        }
        paho.connect(options).waitForCompletion(PATIENCE_MILLIS);
    }

    static String request(String id, long expiresInSeconds, String command) {
        return "{\"id\":\"%s\",\"expires_s\":%d,\"command\":\"%s\"}"
                .formatted(id, Instant.now().getEpochSecond() + expiresInSeconds, command);
    }

    static JsonNode parse(String json) {
        try {
            return JSON.readTree(json);
        } catch (IOException malformed) {
            throw new UncheckedIOException(malformed);
        }
    }

    PlainClient subscribe(String filter) throws MqttException {
        subscribe(filter, (topic, message) -> messages.add(Map.entry(topic, new String(message.getPayload(), UTF_8))));
        return this;
    }

    void subscribe(String filter, IMqttMessageListener listener) throws MqttException {
        paho.subscribe(filter, 1, listener).waitForCompletion(PATIENCE_MILLIS);
    }

    void publish(String topic, String payload, boolean retain) throws MqttException {
        paho.publish(topic, payload.getBytes(UTF_8), 1, retain).waitForCompletion(PATIENCE_MILLIS);
    }

    List<String> topics() {
        return messages.stream().map(Map.Entry::getKey).toList();
    }

    List<JsonNode> received(String topic) {
        return messages.stream()
                .filter(message -> message.getKey().equals(topic))
                .map(message -> parse(message.getValue()))
                .toList();
    }

    /** Waits for such a message, and returns the first. */
    JsonNode await(String topic, Predicate<JsonNode> wanted) throws Exception {
        eventually(() -> assertThat(received(topic)).anyMatch(wanted));
        return received(topic).stream().filter(wanted).findFirst().orElseThrow();
    }

    @Override
    public void close() throws MqttException {
        if (paho.isConnected()) {
            paho.disconnect(0).waitForCompletion(PATIENCE_MILLIS);
        }
    }

    private static SSLContext trusting(Path authority) throws Exception {
        KeyStore store = KeyStore.getInstance("JKS");
        store.load(null, null);
        try (InputStream in = Files.newInputStream(authority)) {
            store.setCertificateEntry(
                    "ca", CertificateFactory.getInstance("X.509").generateCertificate(in));
        }
        TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        trust.init(store);
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(null, trust.getTrustManagers(), null);
        return context;
    }
}
