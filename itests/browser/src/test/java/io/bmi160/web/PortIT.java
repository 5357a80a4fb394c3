package io.bmi160.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PortIT {
    @TempDir
    Path folder;

    @Test
    void aBusyPortIsAWarningAndASingleCommandOpensNone() throws Exception {
        try (ServerSocket other = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                Gateway gateway = new Gateway(folder)) {
            assertThat(gateway.command("status")).contains("RUNNING");
            assertThat(gateway.log()).isEmpty();

            String status = gateway.command("--set", "web.port=" + other.getLocalPort(), "status");
            assertThat(status).contains("RUNNING", "warning: web: Cannot serve", "port " + other.getLocalPort());
        }
    }
}
