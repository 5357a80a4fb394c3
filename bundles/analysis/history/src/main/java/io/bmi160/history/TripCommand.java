package io.bmi160.history;

import static io.bmi160.kit.result.ResultValues.rounded;
import static io.bmi160.kit.result.ResultValues.seconds;

import io.bmi160.api.command.Command;
import io.bmi160.api.command.CommandException;
import io.bmi160.api.command.CommandSpec;
import io.bmi160.api.command.Effect;
import io.bmi160.api.command.Invocation;
import io.bmi160.api.history.StoredEvent;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** {@code history trip}. */
@Component
public final class TripCommand implements Command {
    private static final double MPS2_PER_G = 9.80665;

    private static final CommandSpec SPEC = Span.withOptions(
                    CommandSpec.of("history trip", "Sum up the worst shocks, the time on its side and the outages"))
            .withSeconds()
            .withEffect(Effect.LOOKS)
            .withRemoteUse();

    private final Histories histories;

    /** Called by Declarative Services. */
    @Activate
    public TripCommand(@Reference Histories histories) {
        this.histories = histories;
    }

    @Override
    public CommandSpec spec() {
        return SPEC;
    }

    @Override
    public int run(Invocation invocation) throws CommandException, IOException, InterruptedException {
        Span span = histories.recordIfAsked(invocation);
        String sensor = invocation.sensor().sensor();
        // The last day alone would hide a drop at the start of a journey.
        boolean isWhole = !invocation.has("--seconds") && !invocation.isReplay();
        Optional<Trip> trip = Trip.of(
                histories,
                sensor,
                isWhole && !invocation.has(Span.SINCE) ? Span.BEGINNING : span.from,
                isWhole && !invocation.has(Span.UNTIL) ? Span.END : span.to);
        if (!trip.isPresent()) {
            throw CommandException.failed(histories.historyOf(sensor).whyEmpty("nothing"));
        }
        invocation.print(json(sensor, trip.get()), text(sensor, trip.get()));
        return DONE;
    }

    /** What was not watched is null, and not 0. */
    static Map<String, Object> json(String sensor, Trip trip) {
        boolean hadTilt = hadTilt(trip);
        Map<String, Object> result = new LinkedHashMap<>();
        result.put("sensor", sensor);
        result.put("from_s", seconds(trip.from));
        result.put("to_s", seconds(trip.to));
        result.put("shocks", trip.hadShockRecorder ? trip.shocks : Optional.empty());
        result.put(
                "worst_shocks", trip.worstShocks.stream().map(TripCommand::json).collect(Collectors.toList()));
        result.put("tilts", hadTilt ? trip.tilted.count : Optional.empty());
        result.put("tilted_s", hadTilt ? inSeconds(trip.tilted.total) : Optional.empty());
        result.put("greatest_tilt_deg", rounded(trip.greatestTiltDeg.orElse(Double.NaN), 1));
        result.put("longest_tilts", json(trip.tilted));
        result.put("outages", trip.outages.count);
        result.put("outage_s", inSeconds(trip.outages.total));
        result.put("longest_outages", json(trip.outages));
        result.put("incomplete", trip.isIncomplete);
        return result;
    }

    static String text(String sensor, Trip trip) {
        List<String> lines = new ArrayList<>();
        lines.add("Trip of " + sensor + " from " + Listing.utc(trip.from) + " to " + Listing.utc(trip.to) + " UTC ("
                + text(Duration.between(trip.from, trip.to)) + ")");
        lines.add("");
        lines.add("Shocks: "
                + (trip.hadShockRecorder
                        ? trip.shocks + (trip.shocks > Trip.MOST_LISTED ? "; the worst are" : "")
                        : "not recorded. That takes a configuration of io.bmi160.shock."));
        trip.worstShocks.forEach(shock -> lines.add(text(shock)));
        lines.add("On its side: "
                + (hadTilt(trip)
                        ? total(trip.tilted)
                        : "not recorded. That takes a configuration of io.bmi160.attitude with alarm.tilt.deg."));
        addLongest(trip.tilted, lines);
        trip.greatestTiltDeg.ifPresent(degrees -> lines.add("Greatest tilt: " + Math.round(degrees) + " degrees"));
        lines.add("Outages: " + total(trip.outages));
        addLongest(trip.outages, lines);
        if (trip.isIncomplete) {
            lines.add("Some entries could not be stored, so there may be more. See history events and shock --list.");
        }
        return String.join("\n", lines);
    }

    private static boolean hadTilt(Trip trip) {
        return trip.tilted.count > 0 || trip.hadTiltLimit;
    }

    private static Map<String, Object> json(StoredEvent shock) {
        Map<String, Object> row = new LinkedHashMap<>();
        row.put("time_s", seconds(shock.wallTime()));
        shock.details().forEach((name, value) -> row.putIfAbsent(name.replace('.', '_'), value));
        return row;
    }

    private static List<Map<String, Object>> json(Trip.Periods periods) {
        List<Map<String, Object>> rows = new ArrayList<>();
        for (Trip.Period period : periods.longest) {
            Map<String, Object> row = new LinkedHashMap<>();
            row.put("time_s", seconds(period.start));
            row.put("duration_s", inSeconds(period.length));
            if (!period.cause.isEmpty()) {
                row.put("reason", period.cause);
            }
            rows.add(row);
        }
        return rows;
    }

    private static String text(StoredEvent shock) {
        Map<String, Object> details = shock.details();
        double peakG = rounded(Trip.number(shock, "peak.mps2") / MPS2_PER_G, 1);
        double severityG = rounded(Trip.number(shock, "severity.mps2") / MPS2_PER_G, 1);
        String file = String.valueOf(details.getOrDefault("file", "no recording"));
        return "  " + Listing.utc(shock.wallTime()) + "  "
                + (Boolean.TRUE.equals(details.get("clipped")) ? "at least " : "")
                + peakG + " g"
                + ("low.g".equals(details.get("trigger")) ? " after a fall" : "")
                + (severityG > peakG ? ", probably " + severityG + " g" : "")
                + (Boolean.TRUE.equals(details.get("doubtful")) ? ", doubtful" : "")
                + "  " + file.substring(file.lastIndexOf('/') + 1);
    }

    private static String total(Trip.Periods periods) {
        return periods.count == 0
                ? "none"
                : text(periods.total)
                        + (periods.count == 1 ? ", once" : ", " + periods.count + " times")
                        + (periods.count > Trip.MOST_LISTED ? "; the longest are" : "");
    }

    private static void addLongest(Trip.Periods periods, List<String> lines) {
        for (Trip.Period period : periods.longest) {
            String cause = Listing.printable(period.cause);
            lines.add("  " + (Listing.utc(period.start) + "  " + text(period.length) + "  " + cause).trim());
        }
    }

    /** The two largest units. */
    private static String text(Duration length) {
        long all = Math.round(inSeconds(length));
        if (all < 60) {
            return (all < 10 ? String.valueOf(rounded(inSeconds(length), 1)) : String.valueOf(all)) + " s";
        }
        if (all < 3600) {
            return all / 60 + " min " + all % 60 + " s";
        }
        return all < 86_400
                ? all / 3600 + " h " + all / 60 % 60 + " min"
                : all / 86_400 + " d " + all / 3600 % 24 + " h";
    }

    private static double inSeconds(Duration length) {
        return length.toMillis() / 1e3;
    }
}
