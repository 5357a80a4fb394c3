package io.bmi160.mqtt.queue;

import java.util.ArrayDeque;
import java.util.Deque;

/** The entries of one urgency and origin. From the oldest to the newest they are sent, ready, stored and unwritten. */
final class Lane {
    /** On their way to the broker. */
    final Deque<Entry> sent = new ArrayDeque<>();

    /** Read ahead from the file, so that the sender never waits for the disk. */
    final Deque<Entry> ready = new ArrayDeque<>();

    /** How many are in the file alone. They take no heap. */
    int stored;

    final Deque<Entry> unwritten = new ArrayDeque<>();

    /** No stored entry has a lower number, or lies before this place in the file. */
    long storedFromSeq;

    long storedFromByte;

    int size() {
        return sent.size() + ready.size() + stored + unwritten.size();
    }

    /** Returns the number below which the file's entries of this lane are obsolete. */
    long oldestSeq() {
        return !sent.isEmpty() ? sent.getFirst().seq : !ready.isEmpty() ? ready.getFirst().seq : storedFromSeq;
    }

    void makeReady(Entry entry) {
        ready.add(entry);
        storedFromSeq = entry.seq + 1;
    }
}
