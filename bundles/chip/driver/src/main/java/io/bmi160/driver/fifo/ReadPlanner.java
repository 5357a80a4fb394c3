package io.bmi160.driver.fifo;

/**
 * Tells how many bytes to read so as to just get past the FIFO's end, where the time frame is. Frames keep arriving
 * during the read. One that is too short costs two more transfers; one that is much too long lets the FIFO fill again
 * behind it, which on a busy I2C bus ends in overflow.
 */
final class ReadPlanner {
    /** The estimate of a byte's time follows a bus that slows down, at this rate for each read. */
    private static final double SLOWDOWN_PER_READ = 1.02;

    private static final int MAX_DELAY_BYTES = 128;

    private final double statedByteNanos;
    private double byteNanos;
    /** What the host lately added to a transfer's time on the wire. */
    private double delayNanos;

    /** {@code statedByteNanos} is 0 if the bus does not know its speed. */
    ReadPlanner(double statedByteNanos) {
        this.statedByteNanos = statedByteNanos;
    }

    /** Learns from a transfer. Delays only ever lengthen one, so the quickest show the bus's true speed. */
    void observe(int wireBytes, long durationNanos) {
        double measured = (double) durationNanos / wireBytes;
        byteNanos = Math.max(
                statedByteNanos, byteNanos == 0 ? measured : Math.min(measured, byteNanos * SLOWDOWN_PER_READ));
        delayNanos = Math.max(durationNanos - wireBytes * byteNanos, delayNanos * 0.75);
    }

    double bytesPerSecond() {
        return byteNanos == 0 ? 0 : 1e9 / byteNanos;
    }

    /** Returns the length of a read that begins {@code ageNanos} after the FIFO held {@code fillBytes}. */
    int bytesToRead(int fillBytes, long ageNanos, FifoLoad load) {
        double bytesPerNano = load.bytesPerSecond() / 1e9;
        double waiting = fillBytes + bytesPerNano * ageNanos + Math.min(bytesPerNano * delayNanos, MAX_DELAY_BYTES);
        return (int) (Math.min(waiting, FifoLoad.CAPACITY_BYTES) / (1 - load.busShare(byteNanos)))
                + 2 * load.frameBytes()
                + FifoDecoder.TIME_FRAME_BYTES;
    }
}
