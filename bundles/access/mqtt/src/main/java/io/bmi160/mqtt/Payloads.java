package io.bmi160.mqtt;

import static io.bmi160.kit.result.ResultValues.seconds;

import io.bmi160.api.alarm.Alarm;
import io.bmi160.api.reading.Reading;
import io.bmi160.kit.result.Json;
import io.bmi160.mqtt.queue.Entry;
import io.bmi160.mqtt.trend.Interval;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The JSON of every message. Thread-safe. */
final class Payloads {
    private static final int VERSION = 1;
    private static final Duration FRESH = Duration.ofSeconds(1);

    /** A broker hangs up on a message that is too large, and it would then block the queue for good. */
    private static final int LONGEST_EVENT_CHARS = 8192;

    /** The first is the message's own. */
    private static final Pattern TIME = Pattern.compile("(?<=\"time_s\":)-?[0-9.]+");

    private final String run;
    private final AtomicLong statuses = new AtomicLong();
    private final AtomicLong alarmLists = new AtomicLong();

    Payloads() {
        this(UUID.randomUUID().toString().substring(0, 8));
    }

    Payloads(String run) {
        this.run = run;
    }

    /** Makes a sensor's name or an event's type one level of a topic. */
    static String level(String name) {
        return name.replaceAll("[^A-Za-z0-9._-]", "_");
    }

    static Instant timeOf(String payload) {
        Matcher time = TIME.matcher(payload);
        BigDecimal seconds = time.find() ? new BigDecimal(time.group()) : BigDecimal.ZERO;
        return Instant.ofEpochSecond(
                seconds.longValue(),
                seconds.remainder(BigDecimal.ONE).movePointRight(9).longValue());
    }

    static String withTime(String payload, Instant time) {
        return TIME.matcher(payload).replaceFirst(Json.of(seconds(time)));
    }

    /** An event is marked only as it leaves, since the clock may be set while it waits. */
    static String toSend(Entry event) {
        return event.clock.equals(Entry.UNKNOWN_CLOCK) ? event.payload() : marked(event.payload());
    }

    private static String marked(String payload) {
        return WallClock.isPlausible(timeOf(payload))
                ? payload
                : TIME.matcher(payload).replaceFirst("$0,\"time_doubtful\":true");
    }

    String readings(long seq, Instant now, String sensor, boolean isSimulated, List<Reading> readings) {
        Map<String, Object> values = new TreeMap<>();
        Map<String, Object> problems = new TreeMap<>();
        Map<String, Object> measured = new TreeMap<>();
        for (Reading reading : readings) {
            String name = reading.spec().name();
            values.put(name, reading.value());
            reading.problem().ifPresent(problem -> problems.put(name, problem));
            if (reading.value().isPresent()
                    && Duration.between(reading.wallTime(), now).abs().compareTo(FRESH) > 0) {
                measured.put(name, seconds(reading.wallTime()));
            }
        }
        Map<String, Object> message = head(seq, seconds(now));
        name(message, sensor, isSimulated);
        message.put("readings", values);
        message.put("problems", problems);
        message.put("measured_s", measured);
        return marked(Json.of(message));
    }

    String trend(Interval interval, ReadingFilter filter) {
        Map<String, Object> message = head(interval.seq(), seconds(interval.end()));
        name(message, interval.sensor(), interval.isSimulated());
        message.putAll(interval.members(filter::allows));
        return marked(Json.of(message));
    }

    String alarms(Instant now, List<Alarm> alarms) {
        Map<String, Object> message = head(alarmLists.incrementAndGet(), seconds(now));
        message.put("alarms", alarms.stream().map(Alarm::toMap).collect(Collectors.toList()));
        return marked(Json.of(message));
    }

    String event(long seq, OutgoingEvent event, boolean isSimulated) {
        Map<String, Object> details = new TreeMap<>();
        event.details.forEach((name, value) -> details.put(name.replace('.', '_'), value));
        Map<String, Object> message = head(seq, seconds(event.time));
        message.put("uncertainty_s", seconds(event.uncertaintyNanos));
        name(message, event.sensor, isSimulated);
        message.put("type", event.type);
        message.put("details", details);
        String whole = Json.of(message);
        if (whole.length() <= LONGEST_EVENT_CHARS) {
            return whole;
        }
        message.put("details", Optional.empty());
        return Json.of(message);
    }

    String online(Gateway gateway, GatewayStatus current) {
        return status("online", "connected", gateway, current);
    }

    String stopped(Gateway gateway, GatewayStatus current) {
        return status("offline", "stopped", gateway, current);
    }

    /** The broker sends it at a time that we cannot know, so it holds nothing that would be out of date by then. */
    String will(Gateway gateway) {
        Map<String, Object> message = head(Optional.empty(), Optional.empty());
        describe(message, "offline", "connection.lost", gateway);
        return Json.of(message);
    }

    private String status(String status, String reason, Gateway gateway, GatewayStatus current) {
        Map<String, Object> message = head(statuses.incrementAndGet(), seconds(current.time));
        describe(message, status, reason, gateway);
        message.put("sensors", current.sensors);
        message.put("queued", current.queued);
        message.put("dropped", current.dropped);
        message.put("problem", current.problem);
        return marked(Json.of(message));
    }

    private static void name(Map<String, Object> message, String sensor, boolean isSimulated) {
        message.put("sensor", sensor);
        if (isSimulated) {
            message.put("simulated", true);
        }
    }

    private static void describe(Map<String, Object> message, String status, String reason, Gateway gateway) {
        message.put("status", status);
        message.put("reason", reason);
        message.put("gateway", gateway.id);
        message.put("host", gateway.host);
    }

    private Map<String, Object> head(Object seq, Object timeSeconds) {
        Map<String, Object> message = new LinkedHashMap<>();
        message.put("version", VERSION);
        message.put("run", run);
        message.put("seq", seq);
        message.put("time_s", timeSeconds);
        return message;
    }

    /** What a status tells of the gateway. Immutable. */
    static final class GatewayStatus {
        final Instant time;
        final List<String> sensors;
        final int queued;
        final long dropped;
        final Optional<String> problem;

        GatewayStatus(Instant time, Collection<String> sensors, int queued, long dropped, Optional<String> problem) {
            this.time = time;
            this.sensors = new ArrayList<>(sensors);
            this.queued = queued;
            this.dropped = dropped;
            this.problem = problem;
        }
    }
}
