package io.bmi160.simulator.chip;

import io.bmi160.simulator.register.Variant;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.LongSupplier;

/** What FIFO_DATA gives in one burst: a skip frame if due, the stored frames, a time frame, and the end marker. */
final class FifoReadout {
    private static final int SKIP_HEADER = 0x40;
    private static final int TIME_HEADER = 0x44;
    private static final int END_MARKER = 0x80;

    private enum Sending {
        NOTHING_YET,
        SKIP_FRAME,
        STORED_FRAME,
        TIME_FRAME,
        END
    }

    private final Fifo fifo;
    private final Set<Variant> quirks;
    private final LongSupplier sensortime;
    private final SplittableRandom garbage;
    private final byte[] frame = new byte[Fifo.LARGEST_FRAME_BYTES];
    private Sending sending = Sending.NOTHING_YET;
    private int size;
    private int sent;
    private long skipped;
    private long lastFrameTick;

    FifoReadout(Fifo fifo, Set<Variant> quirks, LongSupplier sensortime, SplittableRandom garbage) {
        this.fifo = fifo;
        this.quirks = quirks;
        this.sensortime = sensortime;
        this.garbage = garbage;
    }

    int next() {
        if (sent == size) {
            load();
        }
        int value = frame[sent++] & 0xFF;
        if (sent == size && sending == Sending.STORED_FRAME) {
            fifo.endSending(frame, true);
        } else if (sent == size && sending == Sending.SKIP_FRAME) {
            fifo.skipReported(skipped);
        }
        return value;
    }

    /** Returns the byte that a burst would begin with, and takes nothing. */
    int first() {
        if (fifo.skipped() > 0) {
            return SKIP_HEADER;
        }
        if (fifo.lengthBytes() > 0) {
            return fifo.firstByte();
        }
        if (!fifo.hasHeaders()) {
            return quirks.contains(Variant.HEADERLESS_END_SWAPPED) ? END_MARKER : 0;
        }
        return isTimeFrameDue() ? TIME_HEADER : END_MARKER;
    }

    /** A frame that was cut short is sent again, whole, in the next burst. */
    void endBurst() {
        if (sending == Sending.STORED_FRAME && sent < size) {
            fifo.endSending(frame, false);
        }
        fifo.endBurst();
        sending = Sending.NOTHING_YET;
        size = 0;
        sent = 0;
    }

    private void load() {
        sent = 0;
        if (sending == Sending.TIME_FRAME || sending == Sending.END) {
            loadEnd();
        } else if (fifo.skipped() > 0) {
            skipped = fifo.skipped();
            load(Sending.SKIP_FRAME, SKIP_HEADER | Math.min(skipped, 0xFF) << 8, 2);
        } else if (fifo.lengthBytes() > 0) {
            size = fifo.beginSending(frame);
            lastFrameTick = sensortime.getAsLong();
            sending = Sending.STORED_FRAME;
        } else if (isTimeFrameDue()) {
            // Sections 2.5.1.5 and 2.11.5: the time is that at which the last data frame was read.
            boolean isOfLastFrame =
                    sending == Sending.STORED_FRAME && !quirks.contains(Variant.TIME_FRAME_LATCHED_LATE);
            load(Sending.TIME_FRAME, TIME_HEADER | (isOfLastFrame ? lastFrameTick : sensortime.getAsLong()) << 8, 4);
        } else {
            loadEnd();
        }
    }

    private void load(Sending kind, long littleEndianBytes, int count) {
        sending = kind;
        size = count;
        for (int i = 0; i < count; i++) {
            frame[i] = (byte) (littleEndianBytes >> (8 * i));
        }
    }

    /** Frames that arrive after the read has passed the end wait for the next burst. */
    private void loadEnd() {
        if (!fifo.hasHeaders()) {
            load(Sending.END, quirks.contains(Variant.HEADERLESS_END_SWAPPED) ? 0x0080 : 0x8000, 2);
        } else if (!quirks.contains(Variant.GARBAGE_AFTER_END)) {
            load(Sending.END, END_MARKER, 2);
        } else if (sending == Sending.END) {
            load(Sending.END, 0x84 | garbage.nextLong() << 8, 7);
        } else {
            load(Sending.END, END_MARKER, 1);
        }
    }

    private boolean isTimeFrameDue() {
        return fifo.hasHeaders()
                && fifo.givesTime()
                && (sending != Sending.NOTHING_YET || quirks.contains(Variant.TIME_FRAME_WHEN_EMPTY));
    }
}
