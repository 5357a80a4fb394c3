package io.bmi160.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.bmi160.kit.result.Sources;
import io.bmi160.support.config.CheckedConfig;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class SiteTest {
    private final AtomicInteger listeners = new AtomicInteger();

    private static WebSettings settings(int port, int sparePorts) {
        return new CheckedConfig<>(Map.of("port", port, "spare.ports", sparePorts), WebSettings::new).settings();
    }

    private Site site(WebSettings settings) {
        return new Site(settings, new Services(new Sources()), recent -> {
            listeners.incrementAndGet();
            return listeners::decrementAndGet;
        });
    }

    private static ServerSocket occupy(int port) throws IOException {
        return new ServerSocket(port, 1, InetAddress.getLoopbackAddress());
    }

    @Test
    void aBusyPortIsNamedTakenOnceFreeAndFreedAtTheEnd() throws Exception {
        ServerSocket other = occupy(0);
        int port = other.getLocalPort();
        try (other;
                Site site = site(settings(port, 0))) {
            await().until(() -> site.problem().isPresent());
            assertThat(site.problem().orElseThrow()).contains("port " + port, "io.bmi160.web");
            other.close();
            await().until(() -> site.problem().isEmpty());
            assertThatThrownBy(() -> occupy(port)).isInstanceOf(java.net.BindException.class);
            assertThat(listeners).hasValue(1);
        }
        occupy(port).close();
        assertThat(listeners).hasValue(0);
    }

    @Test
    void newSettingsApplyAndASparePortStandsIn() throws Exception {
        try (ServerSocket other = occupy(0);
                Site site = site(settings(other.getLocalPort(), 0))) {
            await().until(() -> site.problem().isPresent());
            site.configure(settings(other.getLocalPort(), 20));
            await().until(() -> site.problem().isEmpty());
            assertThat(listeners).hasValue(1);
        }
    }
}
