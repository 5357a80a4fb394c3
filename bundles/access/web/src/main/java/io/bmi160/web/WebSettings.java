package io.bmi160.web;

import io.bmi160.support.config.ConfigValues;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Optional;

/** The keys of {@code io.bmi160.web}. Immutable. */
final class WebSettings {
    static final String TOKEN = "token";

    static final String CLOSED = "The page is closed, because its configuration is refused and the last good one lacks"
            + " the token. Correct what the gateway's log and status name.";

    private static final String HOST = "host";
    private static final String LOOPBACK = "127.0.0.1";
    private static final int HIGHEST_PORT = 65_535;

    final InetAddress address;
    final int port;
    final int lastPort;
    final Optional<Token> token;
    final HostNames allowedHosts;
    final boolean isClosed;

    WebSettings(ConfigValues values) {
        address =
                addressOf(values.parsed(HOST, LOOPBACK, text -> addressOf(text).getHostAddress()));
        port = values.wholeNumber("port", 8160, 0, HIGHEST_PORT);
        int sparePorts = values.wholeNumber("spare.ports", 0, 0, 100);
        lastPort = port == 0 ? 0 : Math.min(HIGHEST_PORT, port + sparePorts);
        String secret = values.token(TOKEN);
        isClosed = values.lacksSecret();
        token = secret.isEmpty() ? Optional.empty() : Optional.of(new Token(secret));
        if (token.isPresent() && !Token.WELL_FORMED.matcher(secret).matches()) {
            values.refuse(
                    TOKEN, "use 16 to 256 ASCII characters without spaces, such as those of openssl rand -hex 16");
        }
        allowedHosts = values.parsed("allowed.hosts", new HostNames(""), HostNames::new);
        if (!token.isPresent() && !isClosed && !address.isLoopbackAddress()) {
            values.refuse(HOST, "set a token to serve other machines, or use " + LOOPBACK);
        }
    }

    /** Takes no name, so that nothing waits for DNS, and what was loopback when it was judged stays so. */
    private static InetAddress addressOf(String text) {
        String literal = text.equalsIgnoreCase("localhost") ? LOOPBACK : text;
        if (literal.contains(":") && !literal.startsWith("[")) {
            literal = "[" + literal + "]";
        }
        String cure = "use one of this machine's IP addresses without a port, such as 127.0.0.1, or 0.0.0.0 for all";
        if (!HostNames.isAddress(literal)) {
            throw new IllegalArgumentException(cure);
        }
        try {
            return InetAddress.getByName(literal);
        } catch (UnknownHostException malformed) {
            throw new IllegalArgumentException(cure, malformed);
        }
    }
}
