package io.bmi160.mqtt.client;

import static io.bmi160.api.command.CommandException.wrongUsage;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.bmi160.api.command.CommandException;
import io.bmi160.mqtt.broker.Address;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The URL of {@code --via}: a broker, and the prefix of one gateway or of a fleet. Immutable. */
final class Target {
    private static final Pattern URL = Pattern.compile("([^/]*//[^/]*)(?:/(.*))?", Pattern.DOTALL);

    /** What a gateway's own key topic refuses too. */
    private static final Pattern NOT_IN_A_PREFIX = Pattern.compile("^\\$|[#\\p{C}\\x{FDD0}-\\x{10FFFF}]");

    private static final int LONGEST_PREFIX_CHARS = 500;
    private static final String ANY = "+";
    private static final String FORM = "Give --via as mqtt://HOST[:PORT]/PREFIX, or mqtts:// for TLS, such as"
            + " mqtt://broker/bmi160/+. PREFIX is the gateway's key topic, and a + stands for one whole level of it.";

    final Address address;
    final String prefix;
    private final List<String> levels;

    /** No message repeats the URL, in which somebody may have typed a password. */
    Target(String url) throws CommandException {
        Matcher parts = URL.matcher(url);
        if (!parts.matches()) {
            throw wrongUsage(FORM);
        }
        try {
            address = Address.parse(parts.group(1));
        } catch (IllegalArgumentException unusable) {
            throw wrongUsage(
                    url.contains("@")
                            ? "Other users can read a command line, so --via takes no credentials. " + Credentials.CURE
                            : FORM);
        }
        prefix = parts.group(2) == null ? "" : parts.group(2).replaceFirst("/+$", "");
        levels = Arrays.asList(prefix.split("/", -1));
        if (!isUsable(prefix) || levels.stream().anyMatch(level -> level.contains(ANY) && !level.equals(ANY))) {
            throw wrongUsage(FORM);
        }
    }

    boolean isFleet() {
        return levels.contains(ANY);
    }

    /** Returns the prefix of the gateway whose topic this is. Only the topic tells who speaks, never the payload. */
    Optional<String> gatewayOf(String topic, String subtopic) {
        String gateway = topic.endsWith(subtopic) ? topic.substring(0, topic.length() - subtopic.length()) : "";
        String[] given = gateway.split("/", -1);
        boolean matches = isUsable(gateway) && !gateway.contains(ANY) && given.length == levels.size();
        for (int i = 0; matches && i < given.length; i++) {
            matches = levels.get(i).equals(ANY) || levels.get(i).equals(given[i]);
        }
        return matches ? Optional.of(gateway) : Optional.empty();
    }

    /** Returns a file's name, in a fleet behind the levels that tell its gateway from the others. */
    String fileName(String gateway, String name) {
        StringJoiner fileName = new StringJoiner("_");
        String[] given = gateway.split("/", -1);
        for (int i = 0; i < given.length; i++) {
            if (levels.get(i).equals(ANY)) {
                fileName.add(escaped(given[i]));
            }
        }
        return fileName.add(name).toString();
    }

    private static String escaped(String level) {
        StringBuilder escaped = new StringBuilder();
        for (byte next : level.getBytes(UTF_8)) {
            String character = String.valueOf((char) (next & 0xFF));
            boolean isPlain = character.matches(escaped.length() == 0 ? "[A-Za-z0-9]" : "[A-Za-z0-9.-]");
            escaped.append(isPlain ? character : String.format("%%%02X", next & 0xFF));
        }
        return escaped.toString();
    }

    private static boolean isUsable(String prefix) {
        return !prefix.isEmpty()
                && prefix.length() <= LONGEST_PREFIX_CHARS
                && !NOT_IN_A_PREFIX.matcher(prefix).find();
    }
}
