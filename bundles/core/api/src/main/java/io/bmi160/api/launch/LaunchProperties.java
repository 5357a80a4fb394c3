package io.bmi160.api.launch;

/** Configuration properties that only the launcher sets. */
public final class LaunchProperties {
    /** Its presence says that the launcher reports, with the file's name, if a part refuses its first configuration. */
    public static final String REPORTS_FIRST_REFUSAL = "io.bmi160.reports.first.refusal";

    private LaunchProperties() {}
}
