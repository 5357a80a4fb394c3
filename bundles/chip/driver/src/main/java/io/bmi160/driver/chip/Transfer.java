package io.bmi160.driver.chip;

/** One transfer on the bus. Its maker fills it in again for the next, so that none is allocated. */
public final class Transfer {
    public final byte[] write = new byte[2];
    public int writeLength;
    public byte[] read = new byte[0];
    public int readLength;
    public long startNanos;
    public long endNanos;
    public boolean failed;
}
