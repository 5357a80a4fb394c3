package io.bmi160.itests.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.function.Predicate;

/** The records in {@code promised/}. They are renewed only after the test has found the change compatible. */
final class Promised {
    static final Path FOLDER = Path.of("promised");
    private static final String RENEW = "mvn verify -pl itests/compatibility -am -Dquick -Drenew"
            + " -Dtest=none -Dsurefire.failIfNoSpecifiedTests=false"
            + " -Dit.test='Promised*' -Dfailsafe.failIfNoSpecifiedTests=false";

    private Promised() {}

    static List<String> read(Path record) throws IOException {
        return Files.exists(record) ? Files.readAllLines(record) : List.of();
    }

    /** Requires that no recorded line is broken, and then that today's are recorded. */
    static void requireKept(String name, Collection<String> today, Predicate<String> isKept) throws IOException {
        Path record = FOLDER.resolve(name);
        assertThat(read(record).stream().filter(isKept.negate()))
                .as("promises in %s that are gone or changed; bring them back", record)
                .isEmpty();
        requireUpToDate(record, List.copyOf(today));
    }

    static void requireUpToDate(Path record, List<String> today) throws IOException {
        if (Renewal.skips(record.toAbsolutePath())) {
            return;
        }
        if (Renewal.isOn()) {
            Files.writeString(record, String.join("\n", today) + "\n");
        }
        List<String> recorded = read(record);
        assertThat(today)
                .withFailMessage(
                        "%s is out of date; it lacks %s.%nIf that is to be kept for good, run this and commit the result:%n%s",
                        record,
                        today.stream().filter(line -> !recorded.contains(line)).toList(),
                        RENEW)
                .isEqualTo(recorded);
    }
}
