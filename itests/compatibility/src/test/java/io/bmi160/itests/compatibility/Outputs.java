package io.bmi160.itests.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;

/**
 * What one output has shown, as lines of {@code SUBJECT: NAME TYPE}. A name that was only ever null has no type yet. The lines
 * are the same in each run as long as the test waits for every name that can come. Thread-safe.
 */
final class Outputs {
    private static final ObjectMapper JSON = new ObjectMapper();

    /** Their members are named by the machine, or by what the section {@code [names]} records. */
    private static final Set<String> OPEN_OBJECTS = Set.of(
            "readings", "problems", "measured_s", "settings", "parameters", "files", "how_to_enable", "configuration");

    final String section;

    /** Each with the folder of the part that promises it. */
    private final NavigableMap<String, Path> lines = new ConcurrentSkipListMap<>();

    Outputs(String section) {
        this.section = section;
    }

    static JsonNode parse(String json) {
        try {
            return JSON.readTree(json);
        } catch (JsonProcessingException malformed) {
            throw new AssertionError("Not JSON: " + json, malformed);
        }
    }

    void add(Part owner, String subject, String fact) {
        lines.put(subject + ": " + fact, owner.folder());
    }

    void addAll(Outputs other) {
        lines.putAll(other.lines);
    }

    void addProperties(Part owner, String subject, Map<String, ?> properties) {
        properties.forEach((name, value) -> add(
                owner,
                subject,
                name + " " + (value instanceof List ? "List" : value.getClass().getSimpleName())));
    }

    void addJson(Part owner, String subject, JsonNode object) {
        addMembers(owner, subject, "", object);
    }

    /** A nested name has slashes, since some keys have dots. */
    void addMembers(Part owner, String subject, String parent, JsonNode object) {
        for (Map.Entry<String, JsonNode> member : object.properties()) {
            String name = parent + member.getKey();
            JsonNode value = member.getValue();
            if (value.isObject() && !OPEN_OBJECTS.contains(member.getKey())) {
                addMembers(owner, subject, name + "/", value);
            } else if (value.isNull()) {
                add(owner, subject, name);
            } else {
                add(owner, subject, name + " " + value.getNodeType().name().toLowerCase(Locale.ROOT));
                // The members of a listed alarm are those of the command alarms, which records them.
                if (value.isArray() && !name.equals("alarms")) {
                    value.forEach(element -> addMembers(owner, subject, name + "[]/", element));
                }
            }
        }
    }

    /** Returns once the subject has shown anything, and each of these names. */
    void awaitShown(String subject, String... names) {
        await().atMost(Gateway.PATIENCE).pollInterval(Duration.ofMillis(5)).untilAsserted(() -> {
            assertThat(hasLineThatBegins(subject + ": "))
                    .withFailMessage("%s: %s did not come.", section, subject)
                    .isTrue();
            assertThat(names)
                    .as("%s: what %s did not show", section, subject)
                    .filteredOn(name -> !hasLineThatBegins(subject + ": " + name + " "))
                    .isEmpty();
        });
    }

    void requireKept() throws IOException {
        Map<String, Path> typed = new TreeMap<>(lines);
        typed.keySet().removeIf(line -> hasLineThatBegins(line + " "));
        Promised.requireKept(section, typed, line -> lines.containsKey(line) || hasLineThatBegins(line + " "));
    }

    private boolean hasLineThatBegins(String start) {
        String next = lines.ceilingKey(start);
        return next != null && next.startsWith(start);
    }
}
