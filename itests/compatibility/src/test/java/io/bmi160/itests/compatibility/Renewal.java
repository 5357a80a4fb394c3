package io.bmi160.itests.compatibility;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.stream.StreamSupport;

/** {@code -Drenew} rewrites every generated file. {@code -Drenew=shock,docs} rewrites those in these folders, and skips the rest. */
final class Renewal {
    private static final String FOLDERS = System.getProperty("renew");

    private Renewal() {}

    static boolean isOn() {
        return FOLDERS != null;
    }

    static boolean isPartial() {
        return isOn() && !List.of("", "true").contains(FOLDERS);
    }

    static boolean skips(Path file) {
        return isPartial()
                && StreamSupport.stream(Part.ROOT.relativize(file).spliterator(), false)
                        .map(Path::toString)
                        .noneMatch(List.of(FOLDERS.split(","))::contains);
    }

    /** Returns the command that renews these files or folders. */
    static String command(Collection<Path> stale, String tests) {
        return "mvn verify -pl itests/compatibility -am -Drenew="
                + stale.stream()
                        .map(path -> path.getFileName().toString())
                        .distinct()
                        .collect(joining(","))
                + " -Dtest=none -Dsurefire.failIfNoSpecifiedTests=false"
                + " -Dit.test='" + tests + "' -Dfailsafe.failIfNoSpecifiedTests=false";
    }
}
