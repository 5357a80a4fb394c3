package io.bmi160.itests.compatibility;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.StreamSupport;

/** {@code -Drenew} rewrites every generated file. {@code -Drenew=shock,docs} rewrites those in these folders, and skips the rest. */
final class Renewal {
    private static final String FOLDERS = System.getProperty("renew");

    private Renewal() {}

    static boolean isOn() {
        return FOLDERS != null;
    }

    static boolean skips(Path file) {
        return isOn()
                && !List.of("", "true").contains(FOLDERS)
                && StreamSupport.stream(Part.ROOT.relativize(file).spliterator(), false)
                        .map(Path::toString)
                        .noneMatch(List.of(FOLDERS.split(","))::contains);
    }

    /** Returns the command that renews a file. */
    static String command(Path file, String tests) {
        Path folder = Part.ROOT.equals(file.getParent()) ? file : file.getParent();
        return "mvn verify -pl itests/compatibility -am -Dquick -Drenew=" + folder.getFileName()
                + " -Dtest=none -Dsurefire.failIfNoSpecifiedTests=false"
                + " -Dit.test='" + tests + "' -Dfailsafe.failIfNoSpecifiedTests=false";
    }
}
