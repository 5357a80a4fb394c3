package io.bmi160.mqtt.command;

import io.bmi160.mqtt.broker.Message;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Holds each message back until the broker has shown that it does not retain it. Thread-safe, and never waits. */
final class RequestInbox {
    /** More are dropped unanswered, since the connection's reader must go on to the alarms' acknowledgements. */
    static final int MOST_HELD = 256;

    /** For a broker that looks retained messages up on another thread, and so sends them after later answers. */
    private static final long GRACE_NANOS = TimeUnit.MILLISECONDS.toNanos(200);

    private final Runnable wake;
    private final List<Held> held = new ArrayList<>();
    private @Nullable Check check;
    private byte[] lastRetained = {};
    private @Nullable Message unreportedRetained;

    RequestInbox(Runnable wake) {
        this.wake = wake;
    }

    /** For the connection's reader. An empty message is how a retained one is cleared. */
    void add(Message message) {
        synchronized (this) {
            if (message.isRetained) {
                held.removeIf(live -> Arrays.equals(live.message.payload, message.payload));
                if (!Arrays.equals(lastRetained, message.payload)) {
                    lastRetained = message.payload;
                    unreportedRetained = message;
                }
            } else if (message.payload.length > 0 && held.size() < MOST_HELD) {
                held.add(new Held(message));
            }
        }
        wake.run();
    }

    /** Returns a retained message once, however often the broker sends it. */
    synchronized @Nullable Message takeRetained() {
        Message retained = unreportedRetained;
        unreportedRetained = null;
        return retained;
    }

    /** Asks the broker about the messages that have come since the last answer. For the one thread that also takes them. */
    void check(Supplier<CompletableFuture<Boolean>> askForRetained) {
        Check next = new Check();
        synchronized (this) {
            if ((check != null && !check.answer.isDone()) || held.stream().allMatch(one -> one.check != null)) {
                return;
            }
            check = next;
            held.stream().filter(one -> one.check == null).forEach(one -> one.check = next);
        }
        next.answer = askForRetained.get();
        CompletableFuture<?> unused = next.answer.thenRun(wake);
    }

    /** Returns the messages that have passed, in order. Those whose connection was lost are dropped. */
    synchronized List<Message> take(long nowNanos) {
        held.removeIf(one -> one.check != null && !one.check.answer.getNow(true));
        List<Message> passed = new ArrayList<>();
        held.removeIf(one -> one.check != null && one.check.hasPassed(nowNanos) && passed.add(one.message));
        return passed;
    }

    synchronized boolean isEmpty() {
        return held.isEmpty();
    }

    private static final class Held {
        final Message message;

        @Nullable
        Check check;

        Held(Message message) {
            this.message = message;
        }
    }

    private static final class Check {
        CompletableFuture<Boolean> answer = new CompletableFuture<>();
        private boolean isAnswered;
        private long answeredNanos;

        boolean hasPassed(long nowNanos) {
            if (!isAnswered && answer.getNow(false)) {
                isAnswered = true;
                answeredNanos = nowNanos;
            }
            return isAnswered && nowNanos - answeredNanos >= GRACE_NANOS;
        }
    }
}
