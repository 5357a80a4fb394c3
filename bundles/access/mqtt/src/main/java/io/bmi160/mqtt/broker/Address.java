package io.bmi160.mqtt.broker;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Where a broker listens. Immutable. */
public final class Address {
    /** java.net.URI has no host for a name with an underscore, as containers often have, and quotes its input in errors. */
    private static final Pattern URL = Pattern.compile(
            "(mqtts?|tcp|ssl|tls)://(?:\\[([0-9a-f:.]{2,45}(?:%[\\w.-]{1,15})?)\\]|([\\w.-]{1,253}))(?::(\\d{1,5}))?/?",
            Pattern.CASE_INSENSITIVE);

    private static final int PLAIN_PORT = 1883;
    private static final int TLS_PORT = 8883;
    private static final int HIGHEST_PORT = 65535;

    final String host;
    final int port;
    public final boolean usesTls;

    private Address(String host, int port, boolean usesTls) {
        this.host = host;
        this.port = port;
        this.usesTls = usesTls;
    }

    /** Throws {@link IllegalArgumentException} with what is allowed, and with nothing of the text. */
    public static Address parse(String text) {
        if (text.contains("@")) {
            throw new IllegalArgumentException("put credentials into the keys user and password, not into the URL");
        }
        Matcher url = URL.matcher(text);
        if (!url.matches()) {
            throw new IllegalArgumentException("use mqtt://HOST[:PORT], or mqtts://HOST[:PORT] for TLS, with nothing"
                    + " after it; tcp:// and ssl:// mean the same, and WebSockets are not supported");
        }
        boolean usesTls = !url.group(1).toLowerCase(Locale.ROOT).matches("mqtt|tcp");
        int port = url.group(4) != null ? Integer.parseInt(url.group(4)) : usesTls ? TLS_PORT : PLAIN_PORT;
        if (port < 1 || port > HIGHEST_PORT) {
            throw new IllegalArgumentException("use a port from 1 to " + HIGHEST_PORT);
        }
        return new Address(url.group(2) != null ? url.group(2) : url.group(3), port, usesTls);
    }

    @Override
    public String toString() {
        return (usesTls ? "mqtts://" : "mqtt://") + (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
    }
}
