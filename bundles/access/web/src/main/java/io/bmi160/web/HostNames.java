package io.bmi160.web;

import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;

/**
 * The names that a request's Host header may hold. Another site can point its own name at this machine, and so read the page
 * through a visitor's browser. It cannot do that with an IP address or with localhost. Immutable.
 */
final class HostNames {
    private static final String OCTET = "(25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)";
    private static final Pattern ADDRESS =
            Pattern.compile(OCTET + "(\\." + OCTET + "){3}|\\[[0-9a-fA-F]{0,4}:[0-9a-fA-F:.]{1,43}]");
    private static final Pattern NAME = Pattern.compile("[a-z0-9][a-z0-9._-]{0,252}");
    private static final Pattern DOT_AND_PORT = Pattern.compile("\\.?(:\\d{1,5})?$");

    private final Set<String> names = new TreeSet<>();

    HostNames(String list) {
        Pattern.compile("[\\s,;]+")
                .splitAsStream(list.toLowerCase(Locale.ROOT))
                .filter(name -> !name.isEmpty())
                .forEach(name -> names.add(name.replaceFirst("\\.$", "")));
        if (!names.stream().allMatch(name -> NAME.matcher(name).matches())) {
            throw new IllegalArgumentException(
                    "use names such as gateway7.example.org, with commas between them and no port or wildcard");
        }
    }

    /** An IPv6 address must be in brackets. */
    static boolean isAddress(String text) {
        return ADDRESS.matcher(text).matches();
    }

    /** Any port will do, since a tunnel or a proxy changes it. */
    boolean allows(String hostHeader) {
        String host = DOT_AND_PORT.matcher(hostHeader.toLowerCase(Locale.ROOT)).replaceFirst("");
        return host.equals("localhost") || isAddress(host) || names.contains(host);
    }

    @Override
    public String toString() {
        return String.join(",", names);
    }
}
