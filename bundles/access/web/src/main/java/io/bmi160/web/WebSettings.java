package io.bmi160.web;

import io.bmi160.kit.command.AllowedCommands;
import io.bmi160.support.config.ConfigValues;
import io.bmi160.support.config.Part;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Optional;

/** The keys of {@code io.bmi160.web}. Immutable. */
final class WebSettings {
    static final String PID = "io.bmi160.web";
    static final Part<WebSettings> PART = new Part<>(
            PID,
            "BMI160 live page",
            "Serves a page that shows how each machine is, and /metrics for Prometheus, for all sensors.",
            WebSettings::new);

    static final String TOKEN = "token";

    static final String CLOSED = "The page is closed, because its configuration is refused and the last good one lacks"
            + " the token. Correct what the gateway's log and status name.";

    static final String READ_ONLY = "The page is read-only. To run commands from it, set both " + TOKEN + " and "
            + AllowedCommands.KEY + " of " + PID + ".";
    private static final String HOST = "host";
    private static final String LOOPBACK = "127.0.0.1";
    private static final int HIGHEST_PORT = 65_535;

    final InetAddress address;
    final int port;
    final int lastPort;
    final Optional<Token> token;
    final HostNames allowedHosts;
    final AllowedCommands allowedCommands;
    final boolean isClosed;

    WebSettings(ConfigValues values) {
        String host = values.key(HOST, "Address")
                .about("The IP address to listen on. 127.0.0.1 serves this machine alone; 0.0.0.0 serves every"
                        + " network, and needs a token. In Kura, also add the port under Firewall, Open Ports.")
                .parsed(LOOPBACK, text -> addressOf(text).getHostAddress());
        address = addressOf(host);
        port = values.key("port", "Port")
                .about("The TCP port. 0 takes any free one.")
                .wholeNumber(8160, 0, HIGHEST_PORT);
        int sparePorts = values.key("spare.ports", "Spare ports")
                .about("How many of the following ports to try if that one is busy. The log names the one in use.")
                .wholeNumber(0, 0, 100);
        lastPort = port == 0 ? 0 : Math.min(HIGHEST_PORT, port + sparePorts);
        String secret = values.key(TOKEN, "Token")
                .about("16 to 256 ASCII characters without spaces; quotes and # are part of it."
                        + " A browser asks for it as the password, with any"
                        + " user name; Prometheus sends it as a bearer token. To do without one again, enter none.")
                .token();
        isClosed = values.lacksSecret();
        token = secret.isEmpty() ? Optional.empty() : Optional.of(new Token(secret));
        if (token.isPresent() && !Token.WELL_FORMED.matcher(secret).matches()) {
            values.refuse(
                    TOKEN, "use 16 to 256 ASCII characters without spaces, such as those of openssl rand -hex 16");
        }
        allowedHosts = values.key("allowed.hosts", "Host names")
                .about("The names under which clients reach this gateway, with commas between them."
                        + " IP addresses and localhost always work.")
                .parsed(new HostNames(""), HostNames::new);
        allowedCommands = values.key(AllowedCommands.KEY, "Allowed commands")
                .about("The commands that the page may run, with commas between them, such as: alarms ack *, check,"
                        + " vibration --baseline. A * stands for any text within one word. It needs a token.")
                .parsed(AllowedCommands.NONE, AllowedCommands::new);
        if (!token.isPresent() && !isClosed && !address.isLoopbackAddress()) {
            values.refuse(HOST, "set a token to serve other machines, or use " + LOOPBACK);
        }
    }

    boolean lacksTokenForCommands() {
        return !token.isPresent() && !allowedCommands.lines().isEmpty();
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
