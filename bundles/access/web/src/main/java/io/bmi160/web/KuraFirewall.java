package io.bmi160.web;

import java.net.InetAddress;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Kura's firewall drops every port that it does not list, and a server cannot see that from inside. */
final class KuraFirewall {
    private KuraFirewall() {}

    /** Returns how to let other machines in, if the page is meant for them. {@code kuraHome} is null outside Kura. */
    static Optional<String> advice(@Nullable String kuraHome, InetAddress address, int port) {
        return kuraHome == null || address.isLoopbackAddress()
                ? Optional.empty()
                : Optional.of("Other machines reach the live page only if Kura's firewall lists port " + port
                        + ", tcp. Add it under Firewall, Open Ports, and press Apply.");
    }
}
