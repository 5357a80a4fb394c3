package io.bmi160.mqtt.queue;

/** The queue's counts, as each write ends with them. Every number below {@link #nextSeq} is waiting, acknowledged or dropped. */
final class Mark {
    long nextSeq = 1;
    long waiting;
    long dropped;
    final long[] oldestSeqByLane = new long[Entry.LANES];
}
