package io.bmi160.mqtt;

import io.bmi160.kit.command.AllowedCommands;
import io.bmi160.mqtt.broker.Access;
import io.bmi160.support.config.ConfigValues;
import io.bmi160.support.config.Part;
import java.util.Arrays;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;

/** One configuration, checked. Immutable. */
final class MqttSettings {
    static final String PID = "io.bmi160.mqtt";
    static final Part<MqttSettings> PART = new Part<>(
            PID,
            "BMI160 MQTT publisher",
            "Publishes the readings and events of every sensor to one MQTT broker.",
            MqttSettings::new);

    static final String DEFAULT_TOPIC = "bmi160/{gateway}";
    static final String DEFAULT_NAME = "default";

    private static final int DEFAULT_TREND_SECONDS = 300;
    private static final int LONGEST_NAME_CHARS = 200;

    final Access access;
    final double intervalSeconds;
    final ReadingFilter readings;
    final int trendSeconds;
    final ReadingFilter trendReadings;
    final boolean announcesToHomeAssistant;
    final AllowedCommands allowedCommands;
    final int queueCapacity;
    final Set<String> ignoredEvents;
    final String name;
    private final String topic;
    private final String clientId;

    MqttSettings(ConfigValues values) {
        // All sensors are published. The launcher names one even so, and that one's status lists our refusals.
        values.sensor();
        access = new Access(values);
        topic = values.key("topic", "Topic prefix")
                .about("{gateway} stands for this gateway's own id, and {host} for its host name.")
                .parsed(DEFAULT_TOPIC, MqttSettings::checkedTopic);
        clientId = values.key("client.id", "Client id")
                .about("No two clients of a broker may share one. It takes the same placeholders."
                        + " If empty, it is bmi160-{gateway}, followed by -NAME if the name is changed.")
                .parsed("", MqttSettings::checkedTemplate);
        intervalSeconds = values.key("interval.s", "Interval (s)")
                .about("The time between two messages with a sensor's readings. Events go at once.")
                .number(10, 0.1, 86_400);
        readings = values.key("readings", "Readings")
                .about("Which readings that message has: all, none to turn it off, or names with commas between them."
                        + " A name may end in *, as in vibration.*.")
                .parsed(ReadingFilter.ALL, ReadingFilter::new);
        trendSeconds = values.key("trend.interval.s", "Trend interval (s)")
                .about("The time that one message of the trend sums up, for each sensor that has a history. It is"
                        + " rounded up to a multiple of the history's interval.s. 0 sends no trend.")
                .wholeNumber(DEFAULT_TREND_SECONDS, 0, 86_400);
        trendReadings = values.key("trend.readings", "Trend readings")
                .about("Which of the readings that the history keeps are in the trend, written as for readings.")
                .parsed(ReadingFilter.ALL, ReadingFilter::new);
        announcesToHomeAssistant = values.key("home.assistant", "Home Assistant")
                .about("Whether each sensor appears in Home Assistant by itself. Turning it off removes them there.")
                .flag(false);
        allowedCommands = values.key(AllowedCommands.KEY, "Allowed commands")
                .about("The commands that may be run through the broker, with commas between them, such as status,"
                        + " fetch *, config set vibration.*=*. While it is empty, nothing is subscribed to.")
                .parsed(AllowedCommands.NONE, AllowedCommands::new);
        queueCapacity = values.key("queue.max.events", "Queue size (events)")
                .about("How many events wait on the disk for the broker. Each takes about 300 bytes."
                        + " Beyond that, routine ones are dropped first.")
                .wholeNumber(2000, 1, 100_000);
        String ignored = values.key("ignored.events", "Ignored events")
                .about("Types of event that are not published, with commas between them, such as step, any.motion.")
                .parsed("", MqttSettings::checkedTypes);
        ignoredEvents = Arrays.stream(ignored.split("[,\\s]+")).collect(Collectors.toSet());
        name = values.key("name", "Name")
                .about("Names the queue. To publish to a second broker, give its configuration another name.")
                .parsed(DEFAULT_NAME, MqttSettings::checkedName);

        if (announcesToHomeAssistant && !access.retains) {
            values.refuse(
                    "home.assistant", "set retain = true, or Home Assistant forgets the sensors when it restarts");
        }
    }

    boolean sendsTrend() {
        return trendSeconds > 0 && !trendReadings.isNone();
    }

    /** By default the trend goes if there is a history, and it is no fault if there is none. */
    boolean asksForTrend() {
        return sendsTrend() && (trendSeconds != DEFAULT_TREND_SECONDS || !trendReadings.isAll() || readings.isNone());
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
