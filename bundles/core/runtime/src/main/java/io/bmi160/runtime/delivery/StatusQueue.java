package io.bmi160.runtime.delivery;

import io.bmi160.api.SensorStateListener;
import io.bmi160.api.SensorStatus;
import org.jspecify.annotations.Nullable;

/** The status changes that wait for one listener. The newest tells all that matters, so a loss is not reported. */
final class StatusQueue extends Mailbox<SensorStatus> {
    static final int MAX_CHANGES = 64;

    @Override
    int add(SensorStatus status) {
        waiting.addLast(status);
        if (waiting.size() > MAX_CHANGES) {
            waiting.removeFirst();
        }
        return 0;
    }

    /** Gives a listener that comes late the last change. */
    static final class Latest implements Listeners.History<SensorStateListener, SensorStatus> {
        private @Nullable SensorStatus latest;

        @Override
        public void add(SensorStatus status) {
            latest = status;
        }

        @Override
        public void catchUp(SensorStateListener listener, Mailbox<SensorStatus> mailbox) {
            if (latest != null) {
                mailbox.offer(latest);
            }
        }
    }
}
