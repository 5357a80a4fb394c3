package io.bmi160.web;

import io.bmi160.api.SampleBatch;
import java.io.IOException;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** One sensor's three traces, on one clock. The lock is held only to copy numbers, so no client can hold up the listener. */
final class SensorTraces {
    private static final Pattern CURSOR = Pattern.compile("(\\d{1,10})-(\\d{1,18})");

    final long clockId;

    /** Tells these traces from those of an earlier run, whose cursors mean nothing here. */
    private final int run = ThreadLocalRandom.current().nextInt(Integer.MAX_VALUE);

    private final Trace accel = new Trace(this::nextSerial);
    private final Trace gyro = new Trace(this::nextSerial);
    private final Trace mag = new Trace(this::nextSerial);

    private long serial;
    private long readNanos;
    private long arrivalNanos;

    SensorTraces(SampleBatch first) {
        clockId = first.clockId();
        add(first);
    }

    synchronized void add(SampleBatch batch) {
        readNanos = batch.readNanos();
        arrivalNanos = System.nanoTime();
        accel.add(batch.accel());
        gyro.add(batch.gyro());
        mag.add(batch.mag());
    }

    /** Writes what is new since an earlier answer's cursor, or everything, marked {@code whole}, if that is too old. */
    void writeJson(String cursor, Writer out) throws IOException {
        Matcher parts = CURSOR.matcher(cursor);
        long seen = parts.matches() && Long.parseLong(parts.group(1)) == run ? Long.parseLong(parts.group(2)) : -1;
        Map<String, Trace.Points> streams = new LinkedHashMap<>();
        String head;
        synchronized (this) {
            boolean whole = Stream.of(accel, gyro, mag).anyMatch(trace -> trace.hasForgottenAfter(seen));
            streams.put("accel", accel.after(whole ? 0 : seen));
            streams.put("gyro", gyro.after(whole ? 0 : seen));
            streams.put("mag", mag.after(whole ? 0 : seen));
            // The time runs on while the sensor is down, so that the outage shows as a gap.
            double nowSeconds = (readNanos + (System.nanoTime() - arrivalNanos)) / 1e9;
            head = "{\"cursor\":\"" + run + "-" + serial + "\",\"whole\":" + whole + ",\"now_s\":"
                    + JsonNumber.of(nowSeconds);
        }
        out.write(head);
        for (Map.Entry<String, Trace.Points> stream : streams.entrySet()) {
            out.write(",\"" + stream.getKey() + "\":");
            stream.getValue().writeJson(this, out);
        }
        out.write('}');
    }

    private long nextSerial() {
        return ++serial;
    }
}
