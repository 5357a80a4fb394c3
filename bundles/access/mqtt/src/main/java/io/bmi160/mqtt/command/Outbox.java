package io.bmi160.mqtt.command;

import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * The replies that wait for the connection. They take turns, so a short one does not wait for all parts of a long one.
 * What is lost here or with a connection is sent again when the client repeats its request. Thread-safe.
 */
final class Outbox {
    private static final int MOST_REPLIES = 512;
    private static final int MOST_BYTES = 1 << 20;

    private final Runnable wake;
    private final Deque<Waiting> replies = new ArrayDeque<>();

    Outbox(Runnable wake) {
        this.wake = wake;
    }

    void add(Reply reply) {
        synchronized (this) {
            replies.removeIf(waiting -> waiting.reply.id.equals(reply.id)
                    && waiting.reply.state.equals(Protocol.RUNNING)
                    && !reply.state.equals(Protocol.REFUSED));
            // On a slow link, a client repeats itself while the parts are still on their way.
            if (reply.messageCount() > 1 && replies.stream().anyMatch(waiting -> waiting.isLike(reply))) {
                return;
            }
            int bytes =
                    replies.stream().mapToInt(waiting -> waiting.reply.bytes()).sum() + reply.bytes();
            while (!replies.isEmpty() && (replies.size() >= MOST_REPLIES || bytes > MOST_BYTES)) {
                bytes -= replies.removeFirst().reply.bytes();
            }
            replies.add(new Waiting(reply));
        }
        wake.run();
    }

    synchronized @Nullable String poll() {
        Waiting first = replies.poll();
        if (first == null) {
            return null;
        }
        String message = first.reply.message(first.sentMessages++);
        if (first.sentMessages < first.reply.messageCount()) {
            replies.add(first);
        }
        return message;
    }

    synchronized boolean isEmpty() {
        return replies.isEmpty();
    }

    private static final class Waiting {
        final Reply reply;
        int sentMessages;

        Waiting(Reply reply) {
            this.reply = reply;
        }

        boolean isLike(Reply other) {
            return reply.id.equals(other.id) && reply.state.equals(other.state);
        }
    }
}
