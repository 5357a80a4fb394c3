package io.bmi160.history;

import io.bmi160.api.command.CommandException;
import io.bmi160.api.command.CommandSpec;
import io.bmi160.api.command.Invocation;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The time that {@code --since} and {@code --until} name. Immutable. */
final class Span {
    static final String SINCE = "--since";
    static final String UNTIL = "--until";

    /** Any clock's times lie between these. */
    static final Instant BEGINNING = Instant.parse("1900-01-01T00:00:00Z");

    static final Instant END = Instant.parse("2262-01-01T00:00:00Z");

    private static final Pattern AGE = Pattern.compile("(\\d{1,9}(?:\\.\\d{1,9})?) ?(s|m|min|h|d|w|y)");
    private static final Pattern TIME =
            Pattern.compile("(\\d{4}-\\d\\d-\\d\\d)(?:[T ](\\d\\d:\\d\\d[\\d:.]{0,13})(Z|[+-]\\d\\d:\\d\\d)?)?");

    /** As the commands print it. A smaller number is more likely an age without its unit. */
    private static final Pattern UNIX_TIME = Pattern.compile("[1-8]\\d{9}(\\.\\d{1,9})?");

    private static final List<String> UNITS = Arrays.asList("s", "m", "min", "h", "d", "w", "y");
    private static final long[] UNIT_SECONDS = {1, 60, 60, 3600, 86_400, 604_800, 31_557_600};

    final Instant from;
    final Instant to;

    private Span(Instant from, Instant to) {
        this.from = from;
        this.to = to;
    }

    static CommandSpec withOptions(CommandSpec spec) {
        return spec.withOption(
                        SINCE,
                        "TIME",
                        "from an age such as 90m, 24h or 3y, a UTC time such as 2026-01-31T12:00, or all")
                .withOption(UNTIL, "TIME", "up to that age or time");
    }

    /** Without options, it is the last day. */
    static Span of(Invocation invocation, Instant now) throws CommandException {
        Instant to = time(invocation, UNTIL, now, now);
        // A recording may be dated later than now.
        boolean isAll = invocation.text(SINCE).filter("all"::equalsIgnoreCase).isPresent();
        return of(invocation, now, to.minus(1, ChronoUnit.DAYS), isAll ? END : to);
    }

    static Span of(Invocation invocation, Instant now, Instant defaultFrom, Instant defaultTo) throws CommandException {
        Span span = new Span(time(invocation, SINCE, now, defaultFrom), time(invocation, UNTIL, now, defaultTo));
        if (invocation.has(SINCE) && invocation.has(UNTIL) && !span.from.isBefore(span.to)) {
            throw CommandException.wrongUsage(SINCE + " must name an earlier time than " + UNTIL + ".");
        }
        return span;
    }

    private static Instant time(Invocation invocation, String option, Instant now, Instant fallback)
            throws CommandException {
        if (!invocation.has(option)) {
            return fallback;
        }
        String text = invocation.text(option).orElse("").trim();
        Matcher age = AGE.matcher(text);
        Matcher time = TIME.matcher(text.toUpperCase(Locale.ROOT));
        try {
            if (text.equalsIgnoreCase("all")) {
                return option.equals(SINCE) ? BEGINNING : END;
            }
            if (age.matches()) {
                double seconds = Double.parseDouble(age.group(1)) * UNIT_SECONDS[UNITS.indexOf(age.group(2))];
                return now.minusMillis(Math.min(Math.round(1e3 * seconds), ChronoUnit.MILLIS.between(BEGINNING, now)));
            }
            if (UNIX_TIME.matcher(text).matches()) {
                return Instant.ofEpochSecond(
                        0, new BigDecimal(text).movePointRight(9).longValue());
            }
            if (time.matches()) {
                return OffsetDateTime.parse(time.group(1) + "T" + Objects.toString(time.group(2), "00:00")
                                + Objects.toString(time.group(3), "Z"))
                        .toInstant();
            }
        } catch (DateTimeParseException impossible) {
            // It gets the same answer as any other text.
        }
        throw CommandException.wrongUsage(
                option + " '" + text
                        + "' is no time. Use an age such as 90s, 15m, 24h, 7d or 3y, a UTC time such as 2026-01-31T12:00, or all.");
    }
}
