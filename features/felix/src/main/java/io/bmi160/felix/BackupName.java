package io.bmi160.felix;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What a file's name says about its being a backup, as people, editors and file managers name them. Immutable. */
final class BackupName {
    private static final Pattern MARKED =
            Pattern.compile("(?i)(io\\.bmi160\\..+?)(?:(?<weak>[_-]+(?:old|backup|\\d{4}-?\\d\\d-?\\d\\d)(?![a-z]))"
                    + "|[ ._-]*\\((?:\\d+|[^)]*copy[^)]*)\\)|~|[ .]+(?:old|new|backup|\\d{4}-?\\d\\d-?\\d\\d)(?![a-z])"
                    + "|[ ._-]+(?:ba?kp?|orig|original|copy|kopie|copie|copia|saved?|prev|tmp|sync-conflict)(?![a-z]))"
                    + ".*\\.cfg");

    final boolean isMarked;

    /** Whether a second sensor or broker could well be named so, as with {@code pump-old}. */
    final boolean isAmbiguous;

    /** The source without the mark. */
    final String original;

    BackupName(PartSetup setup) {
        String name = setup.fileName();
        Matcher marked = MARKED.matcher(name);
        isMarked = marked.matches() && !setup.isNamedAfterSensor();
        isAmbiguous = isMarked && marked.group("weak") != null;
        String folder = setup.source.substring(0, setup.source.length() - name.length());
        original = isMarked ? folder + marked.group(1) + ".cfg" : "";
    }
}
