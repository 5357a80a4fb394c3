package io.bmi160.mqtt.trend;

import io.bmi160.api.history.TrendPoint;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;

/** One stored interval of one sensor, numbered for the broker. Immutable. */
public final class Interval {
    /** More than the chip resolves, and a third of what a double would print. */
    private static final int DIGITS = 6;

    final TrendQueue queue;

    /** Where the cursor stands once the broker has this. */
    final Cursor cursor;

    /** Whether it is a copy that overtakes a backlog. It comes again in its turn, with the count of what was lost. */
    final boolean isAhead;

    private final long lostBefore;
    private final List<TrendPoint> points;

    Interval(TrendQueue queue, Cursor before, List<TrendPoint> points, long lengthSeconds, boolean isAhead) {
        this.queue = queue;
        this.points = points;
        this.isAhead = isAhead;
        TrendPoint any = points.get(0);
        cursor = before.after(any.start().getEpochSecond(), any.end().getEpochSecond(), lengthSeconds);
        lostBefore = cursor.lost - before.lost;
    }

    public String sensor() {
        return queue.sensor;
    }

    public boolean isSimulated() {
        return queue.isSimulated;
    }

    public long seq() {
        return cursor.seq;
    }

    public Instant end() {
        return points.get(0).end();
    }

    /** Returns the members that only this kind of message has. */
    public Map<String, Object> members(Predicate<String> isChosen) {
        Map<String, Object> members = new LinkedHashMap<>();
        members.put("duration_s", end().getEpochSecond() - points.get(0).start().getEpochSecond());
        if (isAhead) {
            members.put("ahead", true);
        } else {
            members.put("lost_before", lostBefore);
            members.put("lost", cursor.lost);
        }
        Map<String, Object> readings = new TreeMap<>();
        for (TrendPoint point : points) {
            if (isChosen.test(point.reading())) {
                Map<String, Object> values = new LinkedHashMap<>();
                values.put("min", rounded(point.min()));
                values.put("mean", rounded(point.mean()));
                values.put("max", rounded(point.max()));
                readings.put(point.reading(), values);
            }
        }
        members.put("readings", readings);
        return members;
    }

    /** A count keeps all its digits. */
    private static Number rounded(double value) {
        if (!Double.isFinite(value)) {
            return value;
        }
        BigDecimal exact = BigDecimal.valueOf(value);
        return exact.round(new MathContext(Math.max(DIGITS, exact.precision() - exact.scale())));
    }
}
