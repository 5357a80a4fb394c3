package io.bmi160.recording;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.OptionalLong;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads one file's times as a clock shows them, such as {@code 12:00:00.25} or {@code 2025-01-31T12:00:00.25+01:00}. */
final class ClockTimes {
    private static final Pattern TIME = Pattern.compile(
            "(?:(\\d{4}[-/]\\d\\d[-/]\\d\\d)[T ])?(\\d\\d?):(\\d\\d):(\\d\\d)(?:[.,](\\d{1,9}))? ?(Z|[+-]\\d\\d:?\\d\\d)?");
    private static final long DAY_NANOS = TimeUnit.DAYS.toNanos(1);

    private long midnights;
    private long previousNanos;

    static boolean isOne(String text) {
        return TIME.matcher(text).matches();
    }

    /** Returns Unix time. Without a zone it is UTC, and without a date it starts in 1970 and goes on past midnight. */
    OptionalLong nanosOf(String text) {
        Matcher time = TIME.matcher(text);
        if (!time.matches()) {
            return OptionalLong.empty();
        }
        try {
            String fraction = (time.group(5) == null ? "" : time.group(5)) + "000000000";
            long nanos = LocalTime.of(
                            Integer.parseInt(time.group(2)),
                            Integer.parseInt(time.group(3)),
                            Integer.parseInt(time.group(4)),
                            Integer.parseInt(fraction.substring(0, 9)))
                    .toNanoOfDay();
            midnights += nanos < previousNanos - DAY_NANOS / 2 ? 1 : 0;
            previousNanos = nanos;
            long days = time.group(1) == null
                    ? midnights
                    : LocalDate.parse(time.group(1).replace('/', '-')).toEpochDay();
            long zoneSeconds =
                    time.group(6) == null ? 0 : ZoneOffset.of(time.group(6)).getTotalSeconds();
            return OptionalLong.of(
                    Math.addExact(Math.multiplyExact(days, DAY_NANOS), nanos - TimeUnit.SECONDS.toNanos(zoneSeconds)));
        } catch (DateTimeException | ArithmeticException noSuchTime) {
            return OptionalLong.empty();
        }
    }
}
