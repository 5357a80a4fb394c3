package io.bmi160.commissioning.check;

import io.bmi160.api.SensorStatus;
import io.bmi160.commissioning.check.Verdict.Outcome;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** The verdicts, for people and for programs. */
final class CheckReport {
    private final SensorStatus status;
    private final List<Verdict> verdicts;
    private final List<String> warnings;

    CheckReport(SensorStatus status, List<Verdict> verdicts) {
        this.status = status;
        this.verdicts = verdicts;
        warnings = new ArrayList<>(status.warnings());
        status.configurationError().ifPresent(warnings::add);
    }

    boolean passed() {
        return names(Outcome.FAIL).isEmpty();
    }

    Map<String, Object> result() {
        Map<String, Object> result = new LinkedHashMap<>();
        result.put("sensor", status.sensor());
        result.put("passed", passed());
        result.put("failed", names(Outcome.FAIL));
        result.put("skipped", names(Outcome.SKIPPED));
        result.put("checks", verdicts.stream().map(CheckReport::result).collect(Collectors.toList()));
        result.put("warnings", warnings);
        return result;
    }

    String text() {
        List<String> lines = new ArrayList<>();
        // A hint is printed once, under the last of a run of checks that share it.
        for (int i = 0; i < verdicts.size(); i++) {
            Verdict verdict = verdicts.get(i);
            lines.add(line(verdict));
            if (!verdict.hint.isEmpty()
                    && (i + 1 == verdicts.size() || !verdicts.get(i + 1).hint.equals(verdict.hint))) {
                lines.add("           " + verdict.hint);
            }
        }
        lines.add("");
        warnings.forEach(warning -> lines.add("Warning: " + warning));
        int skipped = names(Outcome.SKIPPED).size();
        lines.add(
                passed()
                        ? status.sensor() + " passed " + names(Outcome.PASS).size() + " checks"
                                + (skipped == 0 ? "." : "; " + skipped + " could not be made.")
                        : status.sensor() + " FAILED: " + String.join(", ", names(Outcome.FAIL)) + ".");
        // The names of buses and lines are other people's text.
        lines.replaceAll(line -> line.replaceAll("\\p{Cc}", " "));
        return String.join("\n", lines);
    }

    private List<String> names(Outcome outcome) {
        return verdicts.stream()
                .filter(verdict -> verdict.outcome == outcome)
                .map(verdict -> verdict.name)
                .collect(Collectors.toList());
    }

    private static String line(Verdict verdict) {
        return String.format(
                        Locale.ROOT,
                        "%-8s %-24s %-14s %s",
                        verdict.outcome == Outcome.FAIL ? "FAIL" : word(verdict.outcome),
                        verdict.name,
                        verdict.figure.valueText(),
                        verdict.figure.limitText())
                .trim();
    }

    private static Map<String, Object> result(Verdict verdict) {
        Map<String, Object> result = new LinkedHashMap<>();
        result.put("name", verdict.name);
        result.put("outcome", word(verdict.outcome));
        result.put("value", Figure.rounded(verdict.figure.value));
        result.put("min", Figure.rounded(verdict.figure.min));
        result.put("max", Figure.rounded(verdict.figure.max));
        result.put("unit", unlessEmpty(verdict.figure.unit));
        result.put("hint", unlessEmpty(verdict.hint));
        return result;
    }

    private static Optional<String> unlessEmpty(String text) {
        return text.isEmpty() ? Optional.empty() : Optional.of(text);
    }

    private static String word(Outcome outcome) {
        return outcome.name().toLowerCase(Locale.ROOT);
    }
}
