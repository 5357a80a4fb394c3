package io.bmi160.mqtt.client;

import io.bmi160.kit.result.Json;
import io.bmi160.mqtt.command.JsonTree;
import io.bmi160.mqtt.command.Protocol;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.TimeUnit;

/** One request to one gateway. It is repeated, with its id and expiry, until the final reply has come. */
final class Call {
    private static final long REPEAT_NANOS = TimeUnit.SECONDS.toNanos(5);

    /** A gateway announces its return with a status, but may also send one for each event of a backlog. */
    private static final long SHORTEST_PAUSE_NANOS = TimeUnit.MILLISECONDS.toNanos(500);

    private static final int LONGEST_REPLY_CHARS = 1 << 20;
    private static final int MOST_PARTS = 1000;

    final String gateway;
    private final Map<String, Object> request = new LinkedHashMap<>();
    private final long timeoutNanos;
    private final Map<Long, String> parts = new TreeMap<>();
    private String id = newId();
    private long heardNanos;
    private long sentNanos;
    private long dueNanos;
    private boolean wasSent;
    private boolean hasBegun;
    private boolean isCancelled;
    private Optional<Answer> refusal = Optional.empty();

    Call(String gateway, List<String> words, boolean wantsText, int timeoutSeconds, long nowNanos, Instant now) {
        this.gateway = gateway;
        timeoutNanos = TimeUnit.SECONDS.toNanos(timeoutSeconds);
        heardNanos = nowNanos;
        dueNanos = nowNanos;
        request.put("version", Protocol.VERSION);
        request.put("id", id);
        request.put("expires_s", now.plusSeconds(timeoutSeconds).toEpochMilli() / 1000.0);
        request.put("command", words);
        request.put("format", wantsText ? "text" : "json");
    }

    String payload() {
        return Json.of(request);
    }

    void sendIfDue(Broker broker, long nowNanos) {
        if (nowNanos - dueNanos >= 0 && broker.publish(gateway + Protocol.REQUEST_TOPIC, payload())) {
            wasSent = true;
            sentNanos = nowNanos;
            dueNanos = nowNanos + REPEAT_NANOS;
        }
    }

    /** For when either side has connected again. */
    void repeatSoon() {
        dueNanos = wasSent ? sentNanos + SHORTEST_PAUSE_NANOS : dueNanos;
    }

    void cancel(long nowNanos) {
        request.put("cancel", true);
        isCancelled = true;
        dueNanos = nowNanos;
    }

    boolean isAnsweredBy(JsonTree reply) {
        return reply.text("id").equals(id);
    }

    /** Returns the answer, if this reply completes it. */
    Optional<Answer> take(JsonTree reply, long nowNanos, Instant now) {
        String state = reply.text("state");
        if (state.equals(Protocol.PART)) {
            return takePart(reply, nowNanos);
        }
        if (state.equals(Protocol.RUNNING)) {
            hear(nowNanos);
            return Optional.empty();
        }
        String reason = reply.text("reason");
        if (reason.equals(Protocol.BUSY) || reason.equals(Protocol.REPEATED)) {
            // The first has not run. The second only looked, and its reply is gone.
            refusal = Optional.of(new Answer(gateway, reply));
            if (reason.equals(Protocol.REPEATED) && !isCancelled) {
                id = newId();
                request.put("id", id);
                request.put("expires_s", now.plusNanos(timeoutNanos).toEpochMilli() / 1000.0);
                parts.clear();
                repeatSoon();
            }
            return Optional.empty();
        }
        return Optional.of(answer(reply));
    }

    boolean hasTimedOut(long nowNanos) {
        return nowNanos - heardNanos > timeoutNanos;
    }

    /** Returns the last refusal, or else that no answer came. */
    Answer giveUp(String why) {
        String what = hasBegun ? "It began the command, and then fell silent. " : "";
        return refusal.orElseGet(() -> Answer.none(gateway, what + why));
    }

    private Optional<Answer> takePart(JsonTree part, long nowNanos) {
        long count = part.count("parts");
        long index = part.count("part");
        if (count > MOST_PARTS || index < 0 || index >= count) {
            return Optional.of(unusable());
        }
        if (parts.put(index, part.text("data")) == null) {
            hear(nowNanos);
        }
        if (parts.values().stream().mapToInt(String::length).sum() > LONGEST_REPLY_CHARS) {
            return Optional.of(unusable());
        }
        return parts.size() < count
                ? Optional.empty()
                : Optional.of(answer(JsonTree.parse(String.join("", parts.values()))));
    }

    private void hear(long nowNanos) {
        hasBegun = true;
        refusal = Optional.empty();
        heardNanos = nowNanos;
        // A repetition is also how a command that has nothing to report shows that it still runs.
        dueNanos = isCancelled ? dueNanos : nowNanos + Math.min(REPEAT_NANOS, timeoutNanos / 3);
    }

    private Answer answer(JsonTree reply) {
        return reply.isWhole() && reply.count("exit_status") >= 0 ? new Answer(gateway, reply) : unusable();
    }

    private Answer unusable() {
        return Answer.failed(gateway, "Its reply is malformed or too long. Check the gateway's version.");
    }

    private static String newId() {
        return UUID.randomUUID().toString();
    }
}
