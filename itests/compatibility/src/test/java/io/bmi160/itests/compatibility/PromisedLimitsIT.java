package io.bmi160.itests.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.api.ConfiguredPart;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.kura.core.configuration.metatype.Tad;
import org.eclipse.kura.driver.Driver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.w3c.dom.Element;

/** A limit may widen, and never narrow. A number must pass both the form and the part, so the narrower of the two counts. */
class PromisedLimitsIT {
    private static final Pattern REFUSAL =
            Pattern.compile("(\\S+) = \\S+ is not allowed: use a (?:whole )?number from (\\S+) to (\\S+)\\.");

    @RegisterExtension
    final Gateway gateway = new Gateway();

    /** By "PID KEY: min" or "PID KEY: max". */
    private final Map<String, BigDecimal> today = new TreeMap<>();

    @Test
    void noneHasNarrowedAndEachNewOneIsRecorded() throws Exception {
        for (Map.Entry<String, List<Element>> form : Forms.fieldsByPid().entrySet()) {
            addPart(form.getKey(), form.getValue());
        }
        Driver driver = (Driver) gateway.configure("io.bmi160.kura.driver", Map.of());
        for (Object found : (List<?>) driver.getChannelDescriptor().getDescriptor()) {
            Tad column = (Tad) found;
            add("kura-column " + column.getId(), column.getMin(), column.getMax());
        }

        Promised.requireKept(
                "limits.txt",
                today.entrySet().stream()
                        .map(limit -> limit.getKey() + " " + limit.getValue().toPlainString())
                        .toList(),
                this::isStillAllowed);
    }

    /** A part that is given words for its numbers starts nothing, and answers with the limits that it applies. */
    private void addPart(String pid, List<Element> fields) throws Exception {
        Map<String, String> words = new HashMap<>();
        for (Element field : fields) {
            add(pid + " " + field.getAttribute("id"), field.getAttribute("min"), field.getAttribute("max"));
            if (field.hasAttribute("min") || field.hasAttribute("max")) {
                words.put(field.getAttribute("id"), "many");
            }
        }
        if (!words.isEmpty()) {
            ConfiguredPart part = gateway.configure(pid, words);
            Matcher refusal = REFUSAL.matcher(part.configurationError().orElse(""));
            while (refusal.find()) {
                add(pid + " " + refusal.group(1), refusal.group(2), refusal.group(3));
                words.remove(refusal.group(1));
            }
            assertThat(words)
                    .as("keys whose limits %s did not name in: %s", pid, part.configurationError())
                    .isEmpty();
        }
    }

    private void add(String key, String min, String max) {
        if (min != null && !min.isEmpty()) {
            today.merge(key + ": min", new BigDecimal(min).stripTrailingZeros(), BigDecimal::max);
        }
        if (max != null && !max.isEmpty()) {
            today.merge(key + ": max", new BigDecimal(max).stripTrailingZeros(), BigDecimal::min);
        }
    }

    /** A limit that is gone has widened; {@link PromisedNamesIT} sees to it that its key is not. */
    private boolean isStillAllowed(String line) {
        String limit = line.substring(0, line.lastIndexOf(' '));
        BigDecimal promised = new BigDecimal(line.substring(limit.length() + 1));
        int change = today.getOrDefault(limit, promised).compareTo(promised);
        return limit.endsWith("min") ? change <= 0 : change >= 0;
    }
}
