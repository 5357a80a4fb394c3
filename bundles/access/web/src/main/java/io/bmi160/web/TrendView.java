package io.bmi160.web;

import io.bmi160.api.history.Episode;
import io.bmi160.api.history.History;
import io.bmi160.api.history.HistoryStatus;
import io.bmi160.api.history.TrendPoint;
import io.bmi160.api.reading.Reading;
import io.bmi160.api.reading.ReadingSpec;
import io.bmi160.kit.result.Json;
import io.bmi160.kit.result.ResultValues;
import io.bmi160.kit.result.Sources;
import java.io.IOException;
import java.io.Writer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** One reading's stored trend up to now, with the alarms of its part, and the other readings that there are to choose. */
final class TrendView {
    /** About one for each pixel of a phone. */
    static final int MOST_POINTS = 400;

    /** Outages and the alarms of other parts count too. */
    static final int MOST_EPISODES = 2000;

    private static final long SHORTEST_SPAN_SECONDS = 60;

    private final Sources sources;
    private final String sensor;
    private final Map<String, Object> head = new LinkedHashMap<>();
    private List<TrendPoint> points = Collections.emptyList();

    private TrendView(Sources sources, String sensor) {
        this.sources = sources;
        this.sensor = sensor;
    }

    /** A reading that is not stored stands for the one that tells most. A sensor without a history has no readings. */
    static Reply.Text of(Services services, String sensor, String reading, long spanSeconds) {
        TrendView view = new TrendView(services.sources, sensor);
        for (History history : services.histories) {
            Optional<HistoryStatus> status = history.status(sensor);
            try {
                if (status.isPresent()) {
                    view.read(history, status.get(), reading, Math.max(SHORTEST_SPAN_SECONDS, spanSeconds));
                }
            } catch (IOException failure) {
                view.head.clear();
                view.head.put("problem", failure.getMessage() == null ? failure.toString() : failure.getMessage());
            }
        }
        return view::writeTo;
    }

    private void read(History history, HistoryStatus status, String wanted, long spanSeconds) throws IOException {
        Map<String, Reading> live = new HashMap<>();
        sources.read(sensor).forEach(reading -> live.put(reading.spec().name(), reading));
        Set<String> stored = new TreeSet<>(Comparator.reverseOrder());
        stored.addAll(history.readings(sensor));
        stored.addAll(status.readings());
        List<String> names = new ArrayList<>(stored);
        names.sort(Comparator.comparingInt(name -> -weightOf(live.get(name))));
        if (names.isEmpty()) {
            return;
        }
        String name = names.contains(wanted) ? wanted : names.get(0);
        Instant to = status.now();
        Instant from = to.minusSeconds(spanSeconds);
        head.put(
                "readings",
                names.stream().map(each -> choice(each, live.get(each))).toArray());
        head.put("reading", name);
        head.put("from_s", ResultValues.seconds(from));
        head.put("to_s", ResultValues.seconds(to));
        List<Episode> episodes = history.episodes(sensor, from, to, MOST_EPISODES);
        if (episodes.size() == MOST_EPISODES) {
            head.put("alarms_from_s", ResultValues.seconds(episodes.get(0).start()));
        }
        head.put(
                "alarms",
                episodes.stream()
                        .filter(episode -> name.startsWith(episode.name() + "."))
                        .map(episode -> Arrays.asList(
                                ResultValues.seconds(episode.start()),
                                ResultValues.seconds(episode.end().orElse(to)),
                                episode.kind()))
                        .toArray());
        points = history.trend(sensor, name, from, to, MOST_POINTS);
    }

    /** A part's own figure tells more than the sensor's, and most if it is judged against limits. */
    private static int weightOf(@Nullable Reading reading) {
        if (reading == null || !reading.spec().headline().isPresent()) {
            return 0;
        }
        return 1
                + (reading.spec().kind() == ReadingSpec.Kind.MEASUREMENT ? 1 : 0)
                + (reading.warningLimit().isPresent() ? 1 : 0)
                + (reading.alarmLimit().isPresent() ? 1 : 0);
    }

    private static List<Object> choice(String name, @Nullable Reading reading) {
        Optional<ReadingSpec> spec = Optional.ofNullable(reading).map(Reading::spec);
        return Arrays.asList(
                name, spec.map(known -> known.headline().orElse(known.summary())), spec.map(ReadingSpec::unit));
    }

    private void writeTo(Writer out) throws IOException {
        out.write("{\"head\":" + Json.of(head) + ",\"points\":[");
        String separator = "";
        for (TrendPoint point : points) {
            out.write(separator);
            double[] values = {
                point.start().toEpochMilli() / 1e3,
                point.end().toEpochMilli() / 1e3,
                point.min(),
                point.max(),
                point.mean(),
                point.warningLimit().orElse(Double.NaN),
                point.alarmLimit().orElse(Double.NaN)
            };
            JsonNumber.writeArray(values, out);
            separator = ",";
        }
        out.write("]}");
    }
}
