package io.bmi160.history.store;

import io.bmi160.api.history.Episode;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Pairs the events that begin and end outages and alarms. They come in the order of their times. */
final class Episodes {
    private static final String GATEWAY = "gateway";
    private static final String SENSOR = "sensor";

    private final Instant from;
    private final Instant to;
    private final int max;
    private final Map<String, Episode> outages = new HashMap<>();
    private final Map<String, Episode> alarms = new HashMap<>();
    private final Deque<Episode> found = new ArrayDeque<>();

    Episodes(Instant from, Instant to, int max) {
        this.from = from;
        this.to = to;
        this.max = max;
    }

    void outageBegins(String of, Instant time, String reason) {
        boolean isGateway = of.equals(GATEWAY);
        // Nothing is known of the sensor while the gateway is off. If it is still down, the next run says so.
        if (isGateway) {
            outageEnds(SENSOR, time);
        }
        Episode.Kind kind = isGateway ? Episode.Kind.GATEWAY_OUTAGE : Episode.Kind.SENSOR_OUTAGE;
        outages.put(of, new Episode(kind, of, time, null, reason));
    }

    void outageEnds(String of, Instant time) {
        end(outages.remove(of), time);
    }

    void alarmChanges(String name, Episode.Kind level, Instant time, String message, boolean isActive, String change) {
        Episode standing = alarms.get(name);
        if (standing != null && isActive && standing.kind() == level) {
            return;
        }
        end(alarms.remove(name), time);
        if (isActive) {
            alarms.put(name, new Episode(level, name, time, null, message));
        } else if (change.equals("RAISED")) {
            add(new Episode(level, name, time, time, message));
        }
    }

    List<Episode> list() {
        outages.values().forEach(this::add);
        alarms.values().forEach(this::add);
        return found.stream().sorted(Comparator.comparing(Episode::start)).collect(Collectors.toList());
    }

    private void end(@Nullable Episode open, Instant time) {
        if (open != null) {
            add(new Episode(open.kind(), open.name(), open.start(), time, open.message()));
        }
    }

    private void add(Episode episode) {
        if (!episode.start().isAfter(to) && !episode.end().orElse(Instant.MAX).isBefore(from)) {
            found.add(episode);
            if (found.size() > max) {
                found.removeFirst();
            }
        }
    }
}
