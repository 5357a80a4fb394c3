package io.bmi160.runtime.delivery;

/** The events that wait for one listener. What it drops is counted on the next. */
final class EventQueue extends Mailbox<Event> {
    static final int MAX_EVENTS = 1024;

    @Override
    int add(Event event) {
        waiting.addLast(event);
        if (waiting.size() <= MAX_EVENTS) {
            return 0;
        }
        long lost = waiting.removeFirst().lostBefore() + 1;
        waiting.addFirst(waiting.removeFirst().afterLosing(lost));
        return 1;
    }
}
