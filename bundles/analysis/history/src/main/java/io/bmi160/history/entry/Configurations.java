package io.bmi160.history.entry;

import java.util.Map;

/** The parts' keys at one time. The store makes events of how they differ from those that it has, also across a restart. */
public final class Configurations {
    /** Stands among a part's keys while its configuration is refused, with the reason as its value. */
    public static final String REFUSAL = "(refused)";

    public final Run run;
    public final double seconds;
    public final Map<String, Map<String, String>> keysByPart;

    /** Whether they have stood so long that a part which is missing has been removed, and is not merely starting. */
    public final boolean areComplete;

    /** Takes the maps as they are. */
    public Configurations(Run run, double seconds, Map<String, Map<String, String>> keysByPart, boolean areComplete) {
        this.run = run;
        this.seconds = seconds;
        this.keysByPart = keysByPart;
        this.areComplete = areComplete;
    }
}
