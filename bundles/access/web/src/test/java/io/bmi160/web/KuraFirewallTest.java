package io.bmi160.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import org.junit.jupiter.api.Test;

class KuraFirewallTest {
    @Test
    void aPageForOtherMachinesInKuraNamesThePortToOpen() throws Exception {
        InetAddress everyNetwork = InetAddress.getByAddress(new byte[4]);

        assertThat(KuraFirewall.advice("/opt/eclipse/kura", everyNetwork, 8161))
                .get()
                .asString()
                .contains("8161", "tcp", "Open Ports");
        assertThat(KuraFirewall.advice("/opt/eclipse/kura", InetAddress.getLoopbackAddress(), 8161))
                .isEmpty();
        assertThat(KuraFirewall.advice(null, everyNetwork, 8161)).isEmpty();
    }
}
