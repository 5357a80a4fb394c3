package io.bmi160.kura.contract;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** The types and members of Kura 5.0.0, from a table that was made from its classes. */
final class ApiTable {
    private static final Path FILE =
            Path.of(System.getProperty("recordings.dir")).resolveSibling("kura/api.tsv");

    private final Map<String, List<Row>> rowsByType = new HashMap<>();

    /** A type's own row has no member. */
    record Row(Map<String, String> cells) {
        String get(String column) {
            return cells.getOrDefault(column, "");
        }

        List<String> words(String column) {
            return Arrays.stream(get(column).split("[ ,]"))
                    .filter(word -> !word.isEmpty())
                    .toList();
        }

        String nameAndDescriptor() {
            return get("member") + get("descriptor");
        }
    }

    /** Skips the test if there is no table. The edit gets each line, so that a test can play another Kura. */
    ApiTable(UnaryOperator<String> edit) throws IOException {
        assumeTrue(Files.exists(FILE), "The table of Kura's API is absent: " + FILE);
        List<String> lines = Files.readAllLines(FILE);
        String[] columns = lines.get(0).split("\t", -1);
        for (String line : lines.subList(1, lines.size()).stream()
                .map(edit)
                .flatMap(String::lines)
                .toList()) {
            String[] cells = line.split("\t", -1);
            Row row = new Row(new HashMap<>());
            for (int i = 0; i < cells.length; i++) {
                row.cells.put(columns[i], cells[i]);
            }
            if (row.get("in_5.0.0").equals("yes")) {
                rowsByType
                        .computeIfAbsent(row.get("class"), type -> new ArrayList<>())
                        .add(row);
            }
        }
    }

    static boolean isKuras(String type) {
        return type.startsWith("org.eclipse.kura.");
    }

    Optional<Row> type(String type) {
        return rows(type).filter(row -> row.get("member_kind").equals("type")).findFirst();
    }

    Stream<Row> members(String type) {
        return rows(type).filter(row -> !row.get("member_kind").equals("type"));
    }

    /** Returns a type and those above it, up to the first ones that are not Kura's. */
    Stream<String> lineage(String type) {
        return Stream.concat(
                Stream.of(type),
                type(type).stream()
                        .flatMap(row -> row.words("supertypes").stream())
                        .flatMap(this::lineage));
    }

    private Stream<Row> rows(String type) {
        return rowsByType.getOrDefault(type, List.of()).stream();
    }
}
