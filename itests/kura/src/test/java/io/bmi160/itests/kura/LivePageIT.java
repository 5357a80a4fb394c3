package io.bmi160.itests.kura;

import static io.bmi160.itests.kura.Gateway.await;
import static io.bmi160.itests.kura.Snapshot.FACTORY_PID;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.URLConnection;
import java.util.Map;
import org.eclipse.kura.crypto.CryptoService;
import org.junit.After;
import org.junit.Before;
import org.junit.Test;
import org.osgi.framework.ServiceRegistration;

/** The live page from the deployment package. */
public class LivePageIT extends InKura {
    private static final String TOKEN = "0123456789abcdef";

    private ServiceRegistration<?> crypto;

    @Before
    public void decryptNothing() {
        CryptoService unchanged = encrypted -> encrypted;
        crypto = context.registerService(CryptoService.class, unchanged, null);
    }

    @After
    public void removeCryptoService() {
        crypto.unregister();
    }

    @Test
    public void servesFromItsConfigurationUntilThatIsDeleted() throws Exception {
        int port;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        gateway.install(Project.DP);
        gateway.upload(Snapshot.read("simulator.xml"));
        assertThat(Gateway.ourThreads()).doesNotContain("bmi160-web");

        gateway.configure("page", Map.of(FACTORY_PID, "io.bmi160.web", "port", port, "token", TOKEN.toCharArray()));
        await("the metrics are served")
                .ignoreExceptions()
                .untilAsserted(() -> assertThat(get(port, "/metrics")).contains("bmi160_running{sensor=\"sim0\"} 1"));
        assertThat(get(port, "/uplot/uPlot.iife.min.js")).contains("uPlot");

        gateway.delete("page");
        await("its threads end")
                .untilAsserted(() -> assertThat(Gateway.ourThreads()).noneMatch(name -> name.startsWith("bmi160-web")));
        assertThatThrownBy(() -> get(port, "/")).isInstanceOf(ConnectException.class);
    }

    private static String get(int port, String path) throws IOException {
        URLConnection connection =
                URI.create("http://127.0.0.1:" + port + path).toURL().openConnection();
        connection.setRequestProperty("Authorization", "Bearer " + TOKEN);
        try (InputStream body = connection.getInputStream()) {
            return new String(body.readAllBytes(), UTF_8);
        }
    }
}
