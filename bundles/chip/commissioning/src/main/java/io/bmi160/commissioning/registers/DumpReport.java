package io.bmi160.commissioning.registers;

import io.bmi160.commissioning.registers.RegisterMap.Entry;
import io.bmi160.commissioning.registers.RegisterMap.Field;
import io.bmi160.driver.chip.Register;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;

/** A dump, decoded for people and for programs. */
final class DumpReport {
    private final Meanings meanings;
    private final List<Map<String, Object>> registers = new ArrayList<>();
    private final List<Map<String, Object>> leftOut = new ArrayList<>();
    private final StringJoiner lines = new StringJoiner("\n");
    private final Map<String, StringJoiner> namesByReason = new LinkedHashMap<>();

    DumpReport(Dump dump) {
        meanings = new Meanings(dump.image);
        for (Entry entry : dump.map) {
            String reason = dump.whyLeftOut(entry);
            if (reason == null) {
                add(entry, entry.valueIn(dump.image));
            } else {
                leaveOut(entry, reason);
            }
        }
    }

    Map<String, Object> result(String sensor) {
        Map<String, Object> result = new LinkedHashMap<>();
        result.put("sensor", sensor);
        result.put("registers", registers);
        result.put("left_out", leftOut);
        return result;
    }

    String text() {
        StringBuilder text = new StringBuilder(lines + "\n\nLeft out, besides the reserved addresses:");
        namesByReason.forEach((reason, names) -> text.append("\n  " + names + ": " + reason));
        return text.toString();
    }

    private void add(Entry entry, int value) {
        Map<String, Object> fields = new LinkedHashMap<>();
        StringJoiner words = new StringJoiner(", ");
        for (Field field : entry.fields) {
            int code = field.codeIn(value);
            Optional<String> meaning = meanings.of(field, code);
            Map<String, Object> decoded = new LinkedHashMap<>();
            decoded.put("code", code);
            decoded.put("meaning", meaning);
            fields.put(field.name, decoded);
            if (meaning.isPresent() || field.bits > 1) {
                words.add(field.name + " = " + meaning.orElse(Integer.toString(code)));
            } else if (code == 1) {
                words.add(field.name);
            }
        }
        Map<String, Object> register = named(entry);
        register.put("value", value);
        register.put("fields", fields);
        registers.add(register);
        String hex = String.format(Locale.ROOT, "0x%0" + 2 * entry.bytes + "X", value);
        lines.add(String.format(Locale.ROOT, "%s %-14s %-8s %s", Register.hex(entry.address), entry.name, hex, words)
                .trim());
    }

    private void leaveOut(Entry entry, String reason) {
        Map<String, Object> register = named(entry);
        register.put("reason", reason);
        leftOut.add(register);
        namesByReason.computeIfAbsent(reason, first -> new StringJoiner(", ")).add(entry.name);
    }

    private static Map<String, Object> named(Entry entry) {
        Map<String, Object> register = new LinkedHashMap<>();
        register.put("address", Register.hex(entry.address));
        register.put("bytes", entry.bytes);
        register.put("name", entry.name);
        return register;
    }
}
