package io.bmi160.history;

import io.bmi160.api.command.Command;
import io.bmi160.api.command.CommandException;
import io.bmi160.api.command.CommandSpec;
import io.bmi160.api.command.Effect;
import io.bmi160.api.command.Invocation;
import io.bmi160.api.history.TrendPoint;
import io.bmi160.api.reading.ReadingSpec;
import io.bmi160.history.collect.Collector;
import io.bmi160.history.store.Tier;
import io.bmi160.history.store.TrendQuery;
import io.bmi160.kit.result.ResultValues;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.SortedSet;
import java.util.TreeSet;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** {@code history READING} prints a trend, and {@code history} alone says what is stored. */
@Component
public final class TrendCommand implements Command {
    private static final String READING = "READING";
    private static final String POINTS = "--points";

    /** A link may cost money, and a remote result is limited to 256 KiB. */
    private static final int REMOTE_POINTS = 300;

    private static final int MOST_REMOTE_POINTS = 1000;
    private static final MathContext DIGITS = new MathContext(5);
    private static final int COLUMN_WIDTH = 11;

    private static final CommandSpec SPEC = Span.withOptions(
                    CommandSpec.of("history", "Show the stored trend of a reading, or else what is stored")
                            .withOptionalArgument(READING, "its name, such as vibration.velocity.rms.mmps"))
            .withOption(POINTS, "N", "use intervals so long that there are at most N")
            .withFlag(Listing.CSV, "print CSV")
            .withSeconds()
            .withEffect(Effect.LOOKS)
            .withRemoteUse();

    private final Histories histories;

    /** Called by Declarative Services. */
    @Activate
    public TrendCommand(@Reference Histories histories) {
        this.histories = histories;
    }

    @Override
    public CommandSpec spec() {
        return SPEC;
    }

    @Override
    public int run(Invocation invocation) throws CommandException, IOException, InterruptedException {
        boolean isRemote = invocation.door().isPresent();
        int maxPoints = (int) invocation
                .number(POINTS, 2, isRemote ? MOST_REMOTE_POINTS : TrendQuery.MOST_POINTS)
                .orElse(isRemote ? REMOTE_POINTS : TrendQuery.MOST_POINTS);
        Listing listing = new Listing(
                invocation,
                "time_s,duration_s,min,mean,max,warning_limit,alarm_limit",
                "Interval's end, UTC" + columns("min", "mean", "max", "warning", "alarm"));
        String sensor = invocation.sensor().sensor();
        if (!invocation.has(READING)) {
            if (invocation.has(Listing.CSV)) {
                throw CommandException.wrongUsage(Listing.CSV + " needs a READING.");
            }
            histories.recordIfAsked(invocation);
            invocation.print(overview(histories.require(sensor)));
            return DONE;
        }
        String reading = checkedName(invocation.text(READING).orElse(""), histories.require(sensor));
        Span span = histories.recordIfAsked(invocation);
        SensorHistory history = histories.historyOf(sensor);
        Instant to = history.withoutOpenInterval(span.to);
        List<TrendPoint> points = history.read(tables -> tables.trend.points(
                reading,
                span.from.plusMillis(1),
                to,
                maxPoints,
                leastStepSeconds(tables.trend.storedLength(span.from, to))));
        Instant previousEnd = Instant.MAX;
        for (TrendPoint point : points) {
            if (point.start().isAfter(previousEnd)) {
                listing.remark("(no value until " + Listing.utc(point.start()) + ")");
            }
            previousEnd = point.end();
            listing.add(() -> json(point), () -> csv(point), () -> table(point));
        }
        if (listing.isEmpty()) {
            listing.explain(history.whyEmpty("no value of " + reading));
        }
        listing.flush();
        return DONE;
    }

    /** A span is listed in one resolution: the finest that is kept for so long. */
    private static int leastStepSeconds(Duration length) {
        long seconds = length.toMillis() / 1000;
        if (seconds <= Tier.FINE.keptSeconds) {
            return 1;
        }
        return (seconds <= Tier.FIVE_MINUTES.keptSeconds ? Tier.FIVE_MINUTES : Tier.HOURS).stepSeconds;
    }

    private static String checkedName(String typed, Recorder recorder) throws CommandException, IOException {
        String name = typed.toLowerCase(Locale.ROOT).replace('_', '.');
        SortedSet<String> names = recorder.history.read(tables -> new TreeSet<>(tables.trend.readings()));
        if (names.contains(name)) {
            return name;
        }
        List<ReadingSpec> specs = recorder.others.specs();
        names.add(Collector.RUNNING);
        specs.stream().filter(recorder.history.settings.readings::includes).forEach(spec -> names.add(spec.name()));
        if (names.contains(name)) {
            return name;
        }
        String cause = specs.stream()
                .filter(spec -> spec.name().equals(name))
                .findFirst()
                .map(spec -> spec.kind() == ReadingSpec.Kind.TEXT
                        ? name + " is text, which has no trend. See history events for a condition's changes."
                        : name + " is not kept. Add it to the key readings of " + HistorySettings.PID + ".")
                .orElse("'" + typed + "' is no reading.");
        throw CommandException.wrongUsage(cause + " The history has: " + String.join(", ", names) + ".");
    }

    private static Map<String, Object> overview(Recorder recorder) throws IOException {
        SensorHistory history = recorder.history;
        Map<String, Object> result = new LinkedHashMap<>();
        result.put("file", history.store.file.toString());
        result.put("size_mb", ResultValues.rounded(history.store.bytes() / 1e6, 2));
        result.put("quota_mb", history.settings.quotaBytes / 1e6);
        result.put("problem", recorder.problem());
        return history.read(tables -> {
            for (Tier tier : Tier.values()) {
                result.put("oldest_" + tier.label, tables.trend.oldest(tier).map(TrendCommand::iso));
            }
            result.put("newest", tables.trend.newest().map(TrendCommand::iso));
            result.put("readings", tables.trend.readings());
            return result;
        });
    }

    private static String iso(Instant time) {
        return time.truncatedTo(ChronoUnit.SECONDS).toString();
    }

    private static long durationSeconds(TrendPoint point) {
        return point.end().getEpochSecond() - point.start().getEpochSecond();
    }

    private static Map<String, ?> json(TrendPoint point) {
        Map<String, Object> row = new LinkedHashMap<>();
        row.put("time_s", point.end().getEpochSecond());
        row.put("duration_s", durationSeconds(point));
        row.put("min", point.min());
        row.put("mean", point.mean());
        row.put("max", point.max());
        point.warningLimit().ifPresent(limit -> row.put("warning_limit", limit));
        point.alarmLimit().ifPresent(limit -> row.put("alarm_limit", limit));
        return row;
    }

    private static String csv(TrendPoint point) {
        return point.end().getEpochSecond() + "," + durationSeconds(point) + "," + point.min() + "," + point.mean()
                + "," + point.max() + "," + csv(point.warningLimit()) + "," + csv(point.alarmLimit());
    }

    private static String csv(OptionalDouble limit) {
        return limit.isPresent() ? String.valueOf(limit.getAsDouble()) : "";
    }

    private static String table(TrendPoint point) {
        return Listing.utc(point.end())
                + columns(
                        shown(point.min()),
                        shown(point.mean()),
                        shown(point.max()),
                        shown(point.warningLimit().orElse(Double.NaN)),
                        shown(point.alarmLimit().orElse(Double.NaN)));
    }

    /** A count keeps all its digits. */
    private static String shown(double value) {
        if (!Double.isFinite(value)) {
            return "-";
        }
        return Math.abs(value) >= 1e4
                ? String.valueOf(Math.round(value))
                : BigDecimal.valueOf(value).round(DIGITS).stripTrailingZeros().toPlainString();
    }

    private static String columns(String... values) {
        StringBuilder line = new StringBuilder();
        for (String value : values) {
            line.append(Listing.padded(value, COLUMN_WIDTH));
        }
        return line.toString();
    }
}
