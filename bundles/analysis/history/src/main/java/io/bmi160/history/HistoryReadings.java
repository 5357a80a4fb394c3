package io.bmi160.history;

import io.bmi160.api.reading.Reading;
import io.bmi160.api.reading.ReadingSpec;
import io.bmi160.history.store.Store;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** How a history fares, as readings. */
final class HistoryReadings {
    private static final ReadingSpec PROBLEM =
            ReadingSpec.text("history.problem", "Why entries are not being stored; else empty");
    private static final ReadingSpec LOST_TREND = ReadingSpec.counter(
            "history.lost.trend.seconds", "Seconds of the trend that could not be stored, since the start");
    private static final ReadingSpec LOST_EVENTS = ReadingSpec.counter(
            "history.lost.events", "Events that were not stored or had to give way, since the start");

    static final List<ReadingSpec> SPECS =
            Collections.unmodifiableList(Arrays.asList(PROBLEM, LOST_TREND, LOST_EVENTS));

    private HistoryReadings() {}

    static List<Reading> of(Store store, Optional<String> problem) {
        Instant now = Instant.now();
        return Arrays.asList(
                Reading.of(PROBLEM, now, problem.orElse("")),
                Reading.of(LOST_TREND, now, store.backlog.lostSeconds()),
                Reading.of(LOST_EVENTS, now, store.backlog.lostEvents()));
    }
}
