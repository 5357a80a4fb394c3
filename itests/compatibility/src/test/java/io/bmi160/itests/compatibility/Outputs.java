package io.bmi160.itests.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;

/**
 * What one way out has shown, as lines of {@code SUBJECT: NAME TYPE}. A name that was only ever null has no type yet. The lines
 * are the same in each run as long as the test waits for every name that can come. Thread-safe.
 */
final class Outputs {
    private static final ObjectMapper JSON = new ObjectMapper();

    /** Their members are named by the machine, or by what {@code names.txt} records. */
    private static final Set<String> OPEN_OBJECTS = Set.of(
            "readings", "problems", "measured_s", "settings", "parameters", "files", "how_to_enable", "configuration");

    private final String record;
    private final NavigableSet<String> lines = new ConcurrentSkipListSet<>();

    Outputs(String record) {
        this.record = record;
    }

    static JsonNode parse(String json) {
        try {
            return JSON.readTree(json);
        } catch (JsonProcessingException malformed) {
            throw new AssertionError("Not JSON: " + json, malformed);
        }
    }

    void add(String subject, String fact) {
        lines.add(subject + ": " + fact);
    }

    void addProperties(String subject, Map<String, ?> properties) {
        properties.forEach((name, value) -> add(
                subject,
                name + " " + (value instanceof List ? "List" : value.getClass().getSimpleName())));
    }

    /** A nested name has slashes, since some keys have dots. */
    void addJson(String subject, JsonNode object) {
        addMembers(subject, "", object);
    }

    /** Returns once the subject has shown anything, and each of these names. */
    void awaitShown(String subject, String... names) {
        await().atMost(Gateway.PATIENCE).pollInterval(Duration.ofMillis(5)).untilAsserted(() -> {
            assertThat(hasLineThatBegins(subject + ": "))
                    .withFailMessage("%s: %s did not come.", record, subject)
                    .isTrue();
            assertThat(names)
                    .as("%s: what %s did not show", record, subject)
                    .filteredOn(name -> !hasLineThatBegins(subject + ": " + name + " "))
                    .isEmpty();
        });
    }

    void requireKept() throws IOException {
        Promised.requireKept(
                record,
                lines.stream().filter(line -> !hasLineThatBegins(line + " ")).toList(),
                line -> lines.contains(line) || hasLineThatBegins(line + " "));
    }

    private boolean hasLineThatBegins(String start) {
        String next = lines.ceiling(start);
        return next != null && next.startsWith(start);
    }

    private void addMembers(String subject, String parent, JsonNode object) {
        for (Map.Entry<String, JsonNode> member : object.properties()) {
            String name = parent + member.getKey();
            JsonNode value = member.getValue();
            if (value.isObject() && !OPEN_OBJECTS.contains(member.getKey())) {
                addMembers(subject, name + "/", value);
            } else if (value.isNull()) {
                add(subject, name);
            } else {
                add(subject, name + " " + value.getNodeType().name().toLowerCase(Locale.ROOT));
                if (value.isArray()) {
                    value.forEach(element -> addMembers(subject, name + "[]/", element));
                }
            }
        }
    }
}
