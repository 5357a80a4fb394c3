package io.bmi160.mqtt.command;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** The latest final replies, for requests that are repeated. The newest is kept whatever its size. */
final class KeptReplies {
    private static final int MOST_BYTES = 256 * 1024;

    private final Map<String, Reply> replies = new LinkedHashMap<>();
    private int bytes;

    void add(Reply reply) {
        Reply replaced = replies.remove(reply.id);
        bytes += reply.bytes() - (replaced == null ? 0 : replaced.bytes());
        Iterator<Reply> oldest = replies.values().iterator();
        while (oldest.hasNext() && (bytes > MOST_BYTES || replies.size() >= RequestLog.MOST_IDS)) {
            bytes -= oldest.next().bytes();
            oldest.remove();
        }
        replies.put(reply.id, reply);
    }

    Optional<Reply> find(String id) {
        return Optional.ofNullable(replies.get(id));
    }
}
