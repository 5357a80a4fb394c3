package io.bmi160.api.launch;

/** Configuration and framework properties that only the launcher sets. */
public final class LaunchProperties {
    /** Its presence says that the launcher reports, with the file's name, if a part refuses its first configuration. */
    public static final String REPORTS_FIRST_REFUSAL = "io.bmi160.reports.first.refusal";

    /** A framework property: the configuration folder's absolute path, or nothing for the built-in configuration. */
    public static final String CONFIG_FOLDER = "io.bmi160.launch.config.dir";

    /** A framework property whose presence says that the launcher holds the state directory, until the process ends. */
    public static final String HOLDS_STATE = "io.bmi160.launch.holds.state";

    private LaunchProperties() {}
}
