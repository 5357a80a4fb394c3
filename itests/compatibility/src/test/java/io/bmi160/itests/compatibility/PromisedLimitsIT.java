package io.bmi160.itests.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.kura.core.configuration.metatype.Tad;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.w3c.dom.Element;

/** A limit may widen, and never narrow. A number must pass both the form and the part, so the narrower of the two counts. */
class PromisedLimitsIT {
    private static final String WORD = "many";
    private static final String NEXT_NUMBER = "\\D*?(-?\\d+(?:\\.\\d+)?)";

    @RegisterExtension
    final Gateway gateway = new Gateway();

    /** By "PID KEY: min" or "PID KEY: max". */
    private final Map<String, BigDecimal> today = new TreeMap<>();

    private final Map<String, Path> folders = new HashMap<>();

    @Test
    void noneHasNarrowedAndEachNewOneIsRecorded() throws Exception {
        for (Part part : Part.ALL) {
            for (String pid : part.fieldsByPid().keySet()) {
                addKeys(part, pid);
            }
        }
        for (Tad column : gateway.kuraColumns()) {
            add(Part.named("kura"), "kura-column " + column.getId(), column.getMin(), column.getMax());
        }

        Map<String, Path> lines = new HashMap<>();
        today.forEach((limit, value) -> lines.put(limit + " " + value.toPlainString(), folders.get(limit)));
        Promised.requireKept("limits", lines, this::isStillAllowed);
    }

    /** A part that is given a word for its numbers starts nothing, and names each key, the word and the limits that it applies. */
    private void addKeys(Part part, String pid) throws Exception {
        Map<String, String> words = new HashMap<>();
        for (Element field : part.fieldsByPid().get(pid)) {
            add(part, pid + " " + field.getAttribute("id"), field.getAttribute("min"), field.getAttribute("max"));
            if (field.hasAttribute("min") || field.hasAttribute("max")) {
                words.put(field.getAttribute("id"), WORD);
            }
        }
        String error = words.isEmpty()
                ? ""
                : gateway.configure(pid, words).configurationError().orElse("");
        for (String key : words.keySet()) {
            Matcher refusal = Pattern.compile(
                            "(?<![\\w.])" + Pattern.quote(key) + "\\W+" + WORD + NEXT_NUMBER + NEXT_NUMBER)
                    .matcher(error);
            assertThat(refusal.find())
                    .as("%s names the limits of %s in: %s", pid, key, error)
                    .isTrue();
            add(part, pid + " " + key, refusal.group(1), refusal.group(2));
        }
    }

    private void add(Part part, String key, String min, String max) {
        addLimit(part, key + ": min", min, BigDecimal::max);
        addLimit(part, key + ": max", max, BigDecimal::min);
    }

    private void addLimit(Part part, String limit, String value, BinaryOperator<BigDecimal> narrower) {
        if (value != null && !value.isEmpty()) {
            today.merge(limit, new BigDecimal(value).stripTrailingZeros(), narrower);
            folders.put(limit, part.folder());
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
