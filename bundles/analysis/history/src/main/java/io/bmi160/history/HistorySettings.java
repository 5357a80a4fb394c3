package io.bmi160.history;

import io.bmi160.history.collect.Selection;
import io.bmi160.support.config.ConfigValues;
import io.bmi160.support.config.Part;

/** The keys of {@code io.bmi160.history}. Immutable. */
final class HistorySettings {
    static final String PID = "io.bmi160.history";
    static final Part<HistorySettings> PART = new Part<>(
            PID,
            "BMI160 history",
            "Keeps the trend of a sensor's readings for three years, with its events and outages.",
            HistorySettings::new);

    final int intervalSeconds;
    final long quotaBytes;
    final Selection readings;

    HistorySettings(ConfigValues values) {
        values.sensor("The driver with the same sensor name gives the readings.");
        intervalSeconds = values.key("interval.s", "Interval (s)")
                .about("The length of the finest intervals, which are kept for two days. It divides five minutes.")
                .choice(10, 1, 2, 3, 4, 5, 6, 10, 12, 15, 20, 25, 30, 50, 60, 75, 100, 150, 300);
        quotaBytes = Math.round(1e6
                * values.key("quota.mb", "Quota (MB)")
                        .about("The room for this sensor's file with its log, in millions of bytes. Three years of a"
                                + " reading need 4 MB. With less, the trend reaches less far back.")
                        .number(64, 1, 10_000));
        readings = values.key("readings", "Readings")
                .about(
                        "The numbers and flags to keep, with commas between them. The word headlines stands for each part's"
                                + " headline readings, and a name may end in a star, as in vibration.x.*.")
                .parsed(Selection.DEFAULT, Selection::new);
    }
}
