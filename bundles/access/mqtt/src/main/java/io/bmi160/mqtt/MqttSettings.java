package io.bmi160.mqtt;

import io.bmi160.mqtt.broker.Access;
import io.bmi160.support.config.ConfigValues;
import java.util.Arrays;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;

/** One configuration, checked. Immutable. */
final class MqttSettings {
    static final String DEFAULT_TOPIC = "bmi160/{gateway}";
    static final String DEFAULT_NAME = "default";

    private static final int LONGEST_NAME_CHARS = 200;

    final Access access;
    final double intervalSeconds;
    final int queueCapacity;
    final Set<String> ignoredEvents;
    final String name;
    private final String topic;
    private final String clientId;

    MqttSettings(ConfigValues values) {
        // All sensors are published. The launcher names one even so, and that one's status lists our refusals.
        values.sensor();
        access = new Access(values);
        topic = values.parsed("topic", DEFAULT_TOPIC, MqttSettings::checkedTopic);
        clientId = values.parsed("client.id", "", MqttSettings::checkedTemplate);
        intervalSeconds = values.number("interval.s", 10, 0.1, 86_400);
        queueCapacity = values.wholeNumber("queue.max.events", 2000, 1, 100_000);
        ignoredEvents = Arrays.stream(values.parsed("ignored.events", "", MqttSettings::checkedTypes)
                        .split("[,\\s]+"))
                .collect(Collectors.toSet());
        name = values.parsed("name", DEFAULT_NAME, MqttSettings::checkedName);
    }

    String topic(Gateway gateway) {
        return gateway.fillIn(topic);
    }

    /** The default has 19 characters, within the 23 that every broker must take. */
    String clientId(Gateway gateway) {
        return clientId.isEmpty()
                ? "bmi160-" + gateway.id + (name.equals(DEFAULT_NAME) ? "" : "-" + name)
                : gateway.fillIn(clientId);
    }

    boolean hasSameConnectionAs(MqttSettings other) {
        return access.isSameAs(other.access)
                && topic.equals(other.topic)
                && clientId.equals(other.clientId)
                && name.equals(other.name);
    }

    private static String checkedTopic(String text) {
        String prefix = checkedTemplate(text).replaceFirst("/+$", "");
        if (prefix.isEmpty() || prefix.startsWith("$") || prefix.contains("+") || prefix.contains("#")) {
            throw new IllegalArgumentException("use a prefix such as plant/{host}, with no + or #, and no $ in front");
        }
        return prefix;
    }

    /** A broker hangs up on control characters, and Paho throws for some others. */
    private static String checkedTemplate(String text) {
        if (text.length() > LONGEST_NAME_CHARS || text.matches("(?s).*[\\p{C}\\x{FDD0}-\\x{10FFFF}].*")) {
            throw new IllegalArgumentException("use up to " + LONGEST_NAME_CHARS + " printable characters");
        }
        if (text.replaceAll("\\{(gateway|host)\\}", "").matches("(?s).*[{}].*")) {
            throw new IllegalArgumentException("the only placeholders are {gateway} and {host}");
        }
        return text;
    }

    private static String checkedTypes(String text) {
        String types = text.toLowerCase(Locale.ROOT);
        if (!types.matches("[a-z0-9.,\\s]*")) {
            throw new IllegalArgumentException("list types of event with commas, such as step, any.motion");
        }
        return types;
    }

    private static String checkedName(String text) {
        if (!text.matches("[A-Za-z0-9][A-Za-z0-9._-]{0,31}")) {
            throw new IllegalArgumentException(
                    "use up to 32 letters, digits, '.', '_' and '-', beginning with a letter or digit");
        }
        return text;
    }
}
