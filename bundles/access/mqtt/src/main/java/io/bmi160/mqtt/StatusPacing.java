package io.bmi160.mqtt;

import io.bmi160.mqtt.Payloads.GatewayStatus;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Keeps the retained status true, without a message for each event that passes through the queue. For one thread. */
final class StatusPacing {
    static final long PAUSE_NANOS = TimeUnit.SECONDS.toNanos(1);

    /** The counts change all the time during a backlog, when the link has least to spare. */
    private static final long BACKLOG_PAUSE_NANOS = TimeUnit.SECONDS.toNanos(10);

    private @Nullable GatewayStatus told;
    private long toldNanos;
    private long emptyNanos;

    /** Returns whether a status is to be sent now, and if so takes it as sent. */
    boolean take(GatewayStatus now, long nowNanos) {
        GatewayStatus before = told;
        emptyNanos = before == null || now.queued == 0 ? nowNanos : emptyNanos;
        if (before != null && (nowNanos - toldNanos < PAUSE_NANOS || !differs(before, now, nowNanos))) {
            return false;
        }
        told = now;
        toldNanos = nowNanos;
        return true;
    }

    private boolean differs(GatewayStatus before, GatewayStatus now, long nowNanos) {
        boolean mayCount =
                now.queued == 0 || Math.min(nowNanos - toldNanos, nowNanos - emptyNanos) >= BACKLOG_PAUSE_NANOS;
        return !now.sensors.equals(before.sensors)
                || !now.problem.equals(before.problem)
                || WallClock.isPlausible(now.time) != WallClock.isPlausible(before.time)
                || (mayCount && (now.queued != before.queued || now.dropped != before.dropped));
    }
}
