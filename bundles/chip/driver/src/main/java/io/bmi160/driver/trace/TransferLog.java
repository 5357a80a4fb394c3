package io.bmi160.driver.trace;

import io.bmi160.driver.chip.Transfer;
import java.nio.ByteBuffer;

/** Transfers in a fixed number of pages. Not thread-safe. */
final class TransferLog {
    /** Holds the longest read of the FIFO. */
    private static final int PAGE_BYTES = 8192;

    private static final int HEADER_BYTES = 2 * Long.BYTES + 2 * Short.BYTES + 1;
    private static final char[] HEX_DIGITS = "0123456789abcdef".toCharArray();

    private final ByteBuffer[] pages;
    private final boolean overwrites;
    /** Counts on beyond the last page, if the log overwrites. */
    private long newestPage;

    private boolean full;

    /** A full log either overwrites its oldest page, or takes no more. */
    TransferLog(int pageCount, boolean overwrites) {
        this.overwrites = overwrites;
        pages = new ByteBuffer[pageCount];
        for (int i = 0; i < pageCount; i++) {
            pages[i] = ByteBuffer.allocate(PAGE_BYTES);
        }
    }

    void clear() {
        newestPage = 0;
        full = false;
        emptied(0);
    }

    /** Replaces the content with the newest pages of another log. */
    void copyNewest(TransferLog from, int pageCount) {
        long first = Math.max(from.oldestPage(), from.newestPage - pageCount + 1);
        newestPage = from.newestPage - first;
        full = false;
        for (long number = 0; number <= newestPage; number++) {
            emptied(number).put(from.content(first + number));
        }
    }

    void add(Transfer transfer) {
        int keptBytes = transfer.failed ? 0 : transfer.readLength;
        if (!full && page(newestPage).remaining() < HEADER_BYTES + transfer.writeLength + keptBytes) {
            full = !overwrites && newestPage == pages.length - 1;
            if (!full) {
                emptied(++newestPage);
            }
        }
        if (!full) {
            page(newestPage)
                    .putLong(transfer.startNanos)
                    .putLong(transfer.endNanos - transfer.startNanos)
                    .putShort((short) transfer.writeLength)
                    .putShort((short) transfer.readLength)
                    .put((byte) (transfer.failed ? 1 : 0))
                    .put(transfer.write, 0, transfer.writeLength)
                    .put(transfer.read, 0, keptBytes);
        }
    }

    /** Returns a log that later transfers do not change. */
    TransferLog copy() {
        TransferLog copy = new TransferLog(pages.length, false);
        copy.copyNewest(this, pages.length);
        return copy;
    }

    /** Appends a line for each transfer, the oldest first. */
    void appendTo(StringBuilder text) {
        for (long number = oldestPage(); number <= newestPage; number++) {
            ByteBuffer page = content(number);
            while (page.hasRemaining()) {
                text.append(page.getLong()).append(' ').append(page.getLong()).append(' ');
                int writeLength = page.getShort();
                int readLength = page.getShort();
                boolean failed = page.get() != 0;
                appendHex(text, page, writeLength);
                if (failed) {
                    text.append(" failed ").append(readLength);
                } else if (readLength > 0) {
                    appendHex(text.append(' '), page, readLength);
                }
                text.append('\n');
            }
        }
    }

    private long oldestPage() {
        return Math.max(0, newestPage - pages.length + 1);
    }

    private ByteBuffer page(long number) {
        return pages[(int) (number % pages.length)];
    }

    private ByteBuffer content(long number) {
        ByteBuffer content = page(number).duplicate();
        content.flip();
        return content;
    }

    private ByteBuffer emptied(long number) {
        page(number).clear();
        return page(number);
    }

    private static void appendHex(StringBuilder text, ByteBuffer bytes, int length) {
        for (int i = 0; i < length; i++) {
            int value = bytes.get();
            text.append(HEX_DIGITS[value >> 4 & 0xF]).append(HEX_DIGITS[value & 0xF]);
        }
    }
}
