package io.bmi160.linux;

import io.bmi160.api.bus.BusException;
import io.bmi160.support.config.ConfigValues;

/** The longest read that an adapter takes. Linux does not tell, so it is learned from refusals. */
public final class ReadLimit {
    /** A whole FIFO and its time frame fit, with room to spare. */
    public static final int LONGEST_BYTES = 2048;

    /** Few steps, since each costs a failed transfer; they lie at or just under the limits that adapters have. */
    private static final int[] STEPS_BYTES = {1024, 512, 255, 128, 54, 32, 28, 16, 8, 4, 2};

    /** The last of those steps that holds the longest frame and a time frame. */
    private static final int USABLE_BYTES = 28;

    /** The longest frame and a time frame. */
    private static final int SHORTEST_BYTES = 25;

    private String adapter = "";
    private volatile int bytes;
    private int provenBytes;

    /** Allows nothing until {@link #begin} is called. */
    public ReadLimit() {}

    /** Reads a bus's key {@code max.read.bytes}, which is 0 if the length is to be learned. */
    public static int configuredBytes(ConfigValues values) {
        int bytes = values.key("max.read.bytes", "Longest read (bytes)")
                .about("From 25, for an adapter that garbles long reads. With 0 the driver finds a length that works.")
                .wholeNumber(0, 0, LONGEST_BYTES);
        if (bytes > 0 && bytes < SHORTEST_BYTES) {
            values.refuse(
                    "max.read.bytes", "use 0 to have it learned, or at least " + SHORTEST_BYTES + ", such as 255");
        }
        return bytes;
    }

    /**
     * Starts a connection. What was learned is kept while the adapter is the same, but a limit that would end the stream
     * for good is put to the test again, since a passing fault can look like a refusal.
     *
     * @param statedBytes what the adapter is known to take at most
     */
    public void begin(String adapterName, int statedBytes) {
        int mostBytes = Math.min(statedBytes, LONGEST_BYTES);
        String identity = adapterName + "/" + mostBytes;
        if (identity.equals(adapter)) {
            bytes = Math.max(bytes, Math.min(mostBytes, USABLE_BYTES));
        } else {
            adapter = identity;
            bytes = mostBytes;
            provenBytes = 0;
        }
    }

    /** Keeps the limit to the value of {@code max.read.bytes}, unless that is 0. */
    public void keepTo(int configuredBytes) {
        bytes = configuredBytes == 0 ? bytes : Math.min(bytes, configuredBytes);
    }

    /** Returns the limit. */
    public int bytes() {
        return bytes;
    }

    /** Refuses a read that is longer than the limit. */
    public void check(int length, String device) throws BusException {
        if (length > bytes) {
            throw refusal(length, device);
        }
    }

    /** Returns the failure of a read that was too long. */
    public BusException refusal(int length, String device) {
        return new BusException(device + " cannot read " + length + " bytes at once, so reads are now kept to " + bytes
                + ". If that recurs, use another adapter.");
    }

    /** Notes a read that worked. */
    public void prove(int length) {
        provenBytes = Math.max(provenBytes, length);
    }

    /** Lowers the limit after a refused read, and returns false if its length cannot have been the reason. */
    public boolean shrinkBelow(int length) {
        for (int step : STEPS_BYTES) {
            if (step < length && length > provenBytes) {
                bytes = Math.min(bytes, Math.max(step, provenBytes));
                return true;
            }
        }
        return false;
    }
}
