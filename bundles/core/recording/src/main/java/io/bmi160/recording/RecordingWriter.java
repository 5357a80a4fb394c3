package io.bmi160.recording;

import io.bmi160.api.SampleBatch;
import io.bmi160.api.Samples;
import io.bmi160.api.StreamType;
import io.bmi160.api.command.CallerFiles;
import io.bmi160.api.command.OutputFile;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicLongArray;

/**
 * Writes one sensor's batches or rows as a recording, with a row for each instant. The streams that are on at the first row
 * get columns. Any thread may call it, and the counts never wait for the disk.
 */
@SuppressWarnings("EnumOrdinal") // Ordinals only index arrays, and are never stored.
public final class RecordingWriter implements Closeable {
    private static final Quantity[] QUANTITIES = Quantity.values();
    private static final long FLUSH_INTERVAL_NANOS = 1_000_000_000;
    private static final int TIME_DECIMALS = 6;
    private static final long[] POWERS_OF_TEN = {1, 10, 100, 1_000, 10_000, 100_000, 1_000_000};

    private final String name;
    private final RowOutput output;
    private final LostRows lostRows = new LostRows();
    private final AtomicLongArray lostSamples = new AtomicLongArray(QUANTITIES.length);
    private final StringBuilder cells = new StringBuilder();

    // Indexed by the ordinal of a StreamType.
    private final boolean[] hasColumns = new boolean[QUANTITIES.length];
    private final boolean[] inRow = new boolean[QUANTITIES.length];
    private final double[][] values = new double[QUANTITIES.length][Quantity.AXES];
    private final int[] nextIndex = new int[QUANTITIES.length];

    private Quantity[] written = QUANTITIES;
    private int taggedPins;
    private int tagsInRow;
    private boolean hasWallOffset;
    private long wallOffsetNanos;
    private long flushedAtNanos;

    /** Begins a recording in a file that is open, gzipped if its name ends in {@code .gz}. */
    public RecordingWriter(String name, OutputFile destination) {
        this.name = name;
        output = new RowOutput(name, destination, name.toLowerCase(Locale.ROOT).endsWith(".gz"));
    }

    /**
     * Begins a recording, gzipped if the name ends in {@code .gz}. If it is closed without a row, an old file is left
     * as it was and no new one remains.
     *
     * @throws java.nio.file.FileAlreadyExistsException if the file exists and {@code overwrite} is false
     */
    public static RecordingWriter create(Path file, boolean overwrite) throws IOException {
        return new RecordingWriter(file.toString(), CallerFiles.local().create(file.toString(), overwrite));
    }

    /** Before the first row: gives a stream no columns, although it has samples. */
    public synchronized void leaveOut(StreamType type) {
        written =
                Arrays.stream(written).filter(quantity -> quantity.type != type).toArray(Quantity[]::new);
    }

    /**
     * Adds a batch's samples from before a monotonic time; {@link Long#MAX_VALUE} takes all.
     *
     * @throws IOException if the disk fails, or the batch has samples of a stream without columns. The recording is then
     *     closed, and holds {@link #rows()} whole rows
     */
    public synchronized void write(SampleBatch batch, long untilNanos) throws IOException {
        requireOpen();
        if (!hasWallOffset) {
            wallOffsetNanos = batch.wallOffsetNanos();
            hasWallOffset = true;
        }
        for (Quantity quantity : written) {
            Samples samples = batch.stream(quantity.type);
            noteStream(quantity.type, samples.nominalRateHz(), samples.gap().lost());
            hasColumns[quantity.type.ordinal()] |= rows() == 0 && samples.size() > 0;
        }
        Arrays.fill(nextIndex, 0);
        for (long timeNanos = nextTime(batch); timeNanos < untilNanos; timeNanos = nextTime(batch)) {
            for (Quantity quantity : written) {
                Samples samples = batch.stream(quantity.type);
                int index = nextIndex[quantity.type.ordinal()];
                if (index < samples.size() && samples.timeNanos(index) == timeNanos) {
                    put(quantity.type, samples.x(index), samples.y(index), samples.z(index), samples.tags(index));
                    nextIndex[quantity.type.ordinal()]++;
                }
            }
            endRow(timeNanos + wallOffsetNanos, batch.accel().taggedPins());
        }
    }

    /** Before a row: notes a stream's rate, which is 0 while it is off, and the samples missing before its next one. */
    public synchronized void noteStream(StreamType type, double nominalRateHz, long lost) {
        if (rows() == 0) {
            hasColumns[type.ordinal()] = nominalRateHz > 0;
        }
        lostRows.note(type, nominalRateHz, lost);
        lostSamples.addAndGet(type.ordinal(), lost);
    }

    /** Puts a stream's sample into the next row. */
    public synchronized void put(StreamType type, double x, double y, double z, int tags) {
        inRow[type.ordinal()] = true;
        values[type.ordinal()][0] = x;
        values[type.ordinal()][1] = y;
        values[type.ordinal()][2] = z;
        tagsInRow |= tags;
    }

    /** Adds the samples that were put as one row. It fails as {@link #write} does. */
    public synchronized void endRow(long wallNanos, int pinsInForce) throws IOException {
        requireOpen();
        boolean first = rows() == 0;
        taggedPins = first ? pinsInForce : taggedPins;
        formatRow(wallNanos, pinsInForce);
        if (first) {
            output.addHeader(header());
        }
        output.addRow(cells, lostRows.beforeRow(inRow));
        Arrays.fill(inRow, false);
        tagsInRow = 0;
        if (first || wallNanos - flushedAtNanos >= FLUSH_INTERVAL_NANOS) {
            output.flush();
            flushedAtNanos = wallNanos;
        }
    }

    /** Returns the number of rows so far; after a failure, of those that the file holds. */
    public long rows() {
        return output.rows();
    }

    /** Returns the number of rows missing between them, which is the sum of the {@code lost} column. */
    public long lost() {
        return output.lost();
    }

    /**
     * Returns the sum of one stream's gaps. It includes what {@link #lost()} cannot show: samples whose row another
     * stream filled, and a gap that no row follows.
     */
    public long lostSamples(StreamType type) {
        return lostSamples.get(type.ordinal());
    }

    /** Writes the remaining rows and waits until they are on the disk. A second call does nothing. */
    @Override
    public synchronized void close() throws IOException {
        output.close();
    }

    private void requireOpen() throws IOException {
        if (output.isClosed()) {
            throw new IOException("The recording " + name + " is closed. Start another.");
        }
    }

    /** Returns {@link Long#MAX_VALUE} when the batch is used up. */
    private long nextTime(SampleBatch batch) {
        long earliestNanos = Long.MAX_VALUE;
        for (Quantity quantity : written) {
            Samples samples = batch.stream(quantity.type);
            int index = nextIndex[quantity.type.ordinal()];
            if (index < samples.size()) {
                earliestNanos = Math.min(earliestNanos, samples.timeNanos(index));
            }
        }
        return earliestNanos;
    }

    private String header() {
        StringBuilder header = new StringBuilder("time_s");
        for (Quantity quantity : written) {
            for (int axis = 0; axis < Quantity.AXES && hasColumns[quantity.type.ordinal()]; axis++) {
                header.append(',').append(quantity.column(axis));
            }
        }
        header.append((taggedPins & Samples.INT1) != 0 ? ",int1" : "");
        return header.append((taggedPins & Samples.INT2) != 0 ? ",int2" : "").toString();
    }

    private void formatRow(long wallNanos, int pinsInForce) throws IOException {
        cells.setLength(0);
        appendFixedPoint(Math.floorDiv(wallNanos + 500, 1000L), TIME_DECIMALS);
        for (Quantity quantity : written) {
            int stream = quantity.type.ordinal();
            if (inRow[stream] && !hasColumns[stream]) {
                throw stop("the " + quantity.sensor + " was turned on, and the file has no columns for it");
            } else if (inRow[stream]) {
                for (double value : values[stream]) {
                    appendValue(quantity, value);
                }
            } else if (hasColumns[stream]) {
                cells.append(",,,");
            }
        }
        if ((pinsInForce & ~taggedPins) != 0) {
            throw stop("tags were turned on, and the file has no column for them");
        }
        for (int pin = Samples.INT1; pin <= Samples.INT2; pin++) {
            if ((taggedPins & pin) != 0) {
                cells.append((pinsInForce & pin) == 0 ? "," : (tagsInRow & pin) == 0 ? ",0" : ",1");
            }
        }
    }

    private void appendValue(Quantity quantity, double value) throws IOException {
        if (Double.isNaN(value) && quantity.mayLackAxes()) {
            // A spreadsheet would take "NaN" for text.
            cells.append(',');
            return;
        }
        if (!(Math.abs(value) <= Quantity.LARGEST_VALUE)) {
            throw stop("the " + quantity.sensor + " gave " + value + ", which no recording can hold");
        }
        cells.append(',');
        appendFixedPoint(Math.round(value * POWERS_OF_TEN[quantity.decimals]), quantity.decimals);
    }

    /** Unlike {@link String#format}, this allocates nothing and knows no locale. */
    private void appendFixedPoint(long scaled, int decimals) {
        long magnitude = Math.abs(scaled);
        cells.append(scaled < 0 ? "-" : "").append(magnitude / POWERS_OF_TEN[decimals]);
        // The added leading 1 keeps the fraction's zeros, and then makes way for the point.
        int point = cells.length();
        cells.append(POWERS_OF_TEN[decimals] + magnitude % POWERS_OF_TEN[decimals])
                .setCharAt(point, '.');
    }

    private IOException stop(String cause) throws IOException {
        output.close();
        return new IOException("The recording " + name + " ends after " + rows() + " rows, which are kept: " + cause
                + ". Start another recording.");
    }
}
