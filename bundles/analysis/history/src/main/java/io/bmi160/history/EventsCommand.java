package io.bmi160.history;

import io.bmi160.api.command.Command;
import io.bmi160.api.command.CommandException;
import io.bmi160.api.command.CommandSpec;
import io.bmi160.api.command.Effect;
import io.bmi160.api.command.Invocation;
import io.bmi160.api.history.StoredEvent;
import io.bmi160.kit.result.Json;
import io.bmi160.kit.result.ResultValues;
import java.io.IOException;
import java.time.Instant;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** {@code history events}. */
@Component
public final class EventsCommand implements Command {
    private static final String TYPE = "--type";

    /** A piece of the listing must fit a small heap, and a remote result 256 KiB. */
    private static final int PIECE_EVENTS = 2000;

    private static final int REMOTE_EVENTS = 300;
    private static final int REMOTE_CHARS = 100_000;

    private static final CommandSpec SPEC = Span.withOptions(
                    CommandSpec.of("history events", "Show the stored events, outages and changes"))
            .withOption(TYPE, "TYPES", "only these, with commas between them")
            .withFlag(Listing.CSV, "print CSV")
            .withSeconds()
            .withEffect(Effect.LOOKS)
            .withRemoteUse();

    private final Histories histories;

    /** Called by Declarative Services. */
    @Activate
    public EventsCommand(@Reference Histories histories) {
        this.histories = histories;
    }

    @Override
    public CommandSpec spec() {
        return SPEC;
    }

    @Override
    public int run(Invocation invocation) throws CommandException, IOException, InterruptedException {
        Listing listing =
                new Listing(invocation, "time_s,type,uncertainty_s,lost_before,details", "Time, UTC            Event");
        Set<String> types = new HashSet<>();
        invocation
                .text(TYPE)
                .ifPresent(text -> Collections.addAll(types, text.trim().split("\\s*,\\s*")));
        Span span = histories.recordIfAsked(invocation);
        SensorHistory history = histories.historyOf(invocation.sensor().sensor());
        if (invocation.door().isPresent()) {
            listNewest(
                    history.read(tables -> tables.events.newest(span.from, span.to, types, REMOTE_EVENTS + 1)),
                    listing);
        } else {
            listAll(history, span, types, listing);
        }
        if (listing.isEmpty()) {
            listing.explain(history.whyEmpty(types.isEmpty() ? "no event" : "no event of this type"));
        }
        listing.flush();
        return DONE;
    }

    /** In pieces, so that a reader who stalls keeps no commit waiting. */
    private static void listAll(SensorHistory history, Span span, Set<String> types, Listing listing)
            throws IOException, InterruptedException {
        List<Instant> bounds = history.read(tables -> tables.events.pieceEnds(span.from, span.to, types, PIECE_EVENTS));
        bounds.add(0, span.from);
        bounds.add(span.to);
        for (int i = 1; i < bounds.size(); i++) {
            Instant from = bounds.get(i - 1);
            Instant to = bounds.get(i);
            for (StoredEvent event : history.read(tables -> tables.events.newest(from, to, types, Integer.MAX_VALUE))) {
                listing.add(() -> json(event), () -> csv(event), () -> table(event));
            }
        }
    }

    private static void listNewest(List<StoredEvent> events, Listing listing) throws InterruptedException {
        int first = events.size();
        for (int chars = 0; first > 0 && events.size() - first < REMOTE_EVENTS && chars < REMOTE_CHARS; ) {
            chars += Json.of(json(events.get(--first))).length();
        }
        for (int i = first; i < events.size(); i++) {
            StoredEvent event = events.get(i);
            Map<String, Object> row = json(event);
            if (i == first && first > 0) {
                row.put("more_before", true);
                listing.remark("(Earlier events are left out. Ask for them with --until " + row.get("time_s") + ".)");
            }
            listing.add(() -> row, () -> csv(event), () -> table(event));
        }
    }

    private static Map<String, Object> json(StoredEvent event) {
        Map<String, Object> row = new LinkedHashMap<>();
        row.put("time_s", ResultValues.seconds(event.wallTime()));
        row.put("type", event.type());
        event.details().forEach((name, value) -> row.putIfAbsent(name.replace('.', '_'), value));
        row.put("uncertainty_s", ResultValues.seconds(event.uncertaintyNanos()));
        if (event.lostBefore() > 0) {
            row.put("lost_before", event.lostBefore());
        }
        return row;
    }

    /** The details are one quoted JSON object, so no text of a stranger's can begin a cell or a line. */
    private static String csv(StoredEvent event) {
        return ResultValues.seconds(event.wallTime()) + "," + event.type() + ","
                + ResultValues.seconds(event.uncertaintyNanos()) + "," + event.lostBefore() + ",\""
                + Json.of(event.details()).replace("\"", "\"\"") + "\"";
    }

    private static String table(StoredEvent event) {
        StringBuilder line =
                new StringBuilder(Listing.utc(event.wallTime())).append("  ").append(event.type());
        event.details()
                .forEach((name, value) -> line.append("  ")
                        .append(name)
                        .append('=')
                        .append(value instanceof String ? Listing.printable((String) value) : Json.of(value)));
        return event.lostBefore() > 0 ? line + "  lost.before=" + event.lostBefore() : line.toString();
    }
}
