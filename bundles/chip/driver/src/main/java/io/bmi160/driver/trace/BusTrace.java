package io.bmi160.driver.trace;

import io.bmi160.api.bus.BusConnection;
import io.bmi160.driver.chip.Transfer;

/**
 * The transfers of the latest start, those around the last fault, and the newest ones, in 200 KiB. The chip's thread
 * adds to it without allocating, and any thread may read it. docs/internals/trace.md has the format.
 */
public final class BusTrace {
    private static final String FIRST_LINE = "bmi160-trace 1\n";
    private static final int PAGES_BEFORE_FAULT = 3;

    private final TransferLog start = new TransferLog(4, false);
    private final TransferLog fault = new TransferLog(PAGES_BEFORE_FAULT + 2, false);
    /** Four seconds of both sensors at 1600 Hz. */
    private final TransferLog recent = new TransferLog(16, true);

    private String busLine = "";
    /** Empty until there is a fault. */
    private String faultLines = "";

    private boolean followsFault;

    /** A connection has been opened. */
    public synchronized void opened(BusConnection connection, String description) {
        String line = line("bus " + connection.type() + " " + connection.speedHz() + " " + description);
        if (!line.equals(busLine)) {
            // A section is of one bus.
            busLine = line;
            recent.clear();
            followsFault = false;
        }
        start.clear();
    }

    /** Keeps a copy of a transfer. */
    public synchronized void add(Transfer transfer) {
        start.add(transfer);
        recent.add(transfer);
        if (followsFault) {
            fault.add(transfer);
        }
    }

    /** Keeps the transfers before and after this moment, in place of those around an earlier fault. */
    public synchronized void markFault(long nowNanos, String cause) {
        if (!busLine.isEmpty()) {
            faultLines = busLine + line("cause " + nowNanos + " " + cause);
            fault.copyNewest(recent, PAGES_BEFORE_FAULT);
            followsFault = true;
        }
    }

    /** Returns the trace as text. The chip's thread waits only while the bytes are copied. */
    public String text() {
        String[] heads;
        TransferLog[] logs;
        synchronized (this) {
            heads = new String[] {busLine, faultLines, busLine};
            logs = new TransferLog[] {start.copy(), fault.copy(), recent.copy()};
        }
        String[] names = {"start", "fault", "recent"};
        StringBuilder text = new StringBuilder(FIRST_LINE);
        for (int i = 0; i < names.length; i++) {
            if (!heads[i].isEmpty()) {
                logs[i].appendTo(text.append(line("section " + names[i])).append(heads[i]));
            }
        }
        return text.append("end\n").toString();
    }

    private static String line(String text) {
        return text.replaceAll("\\R", " ") + "\n";
    }
}
