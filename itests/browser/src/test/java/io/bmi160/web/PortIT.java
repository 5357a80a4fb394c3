package io.bmi160.web;

import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.felix.Gateway;
import io.bmi160.felix.Run;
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
        try (ServerSocket other = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            Gateway gateway = LivePage.gatewayIn(folder);
            Run single = gateway.run(0, "status");
            assertThat(single.out()).contains("RUNNING");
            assertThat(single.err()).isEmpty();

            String status = gateway.run(0, "--set", "web.port=" + other.getLocalPort(), "status")
                    .out();
            assertThat(status).contains("RUNNING").containsPattern("warning: web: .*" + other.getLocalPort());
        }
    }
}
