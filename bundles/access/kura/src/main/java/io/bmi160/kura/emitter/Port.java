package io.bmi160.kura.emitter;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.eclipse.kura.wire.WireRecord;
import org.eclipse.kura.wire.WireSupport;
import org.jspecify.annotations.Nullable;
import org.osgi.service.wireadmin.Wire;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The emitter's output. Kura's support for wires and the wires themselves may come and go in any order. */
final class Port {
    private static final Logger LOG = LoggerFactory.getLogger(Port.class);

    private final AtomicLong failures = new AtomicLong();
    private @Nullable WireSupport support;
    private volatile Wire[] wires = {};

    /** The support, while it has wires. */
    private volatile @Nullable WireSupport open;

    synchronized void use(@Nullable WireSupport newSupport) {
        support = newSupport;
        connect(wires);
    }

    synchronized void connect(Wire @Nullable [] newWires) {
        wires = newWires == null ? new Wire[0] : newWires.clone();
        if (support == null || wires.length == 0) {
            open = null;
        }
        if (support != null) {
            support.consumersConnected(wires);
            open = wires.length == 0 ? null : support;
        }
    }

    @Nullable
    Object poll(Wire wire) {
        WireSupport current = open;
        return current == null ? null : current.polled(wire);
    }

    /** Returns when the receivers have, and whether there were any. */
    boolean emit(List<WireRecord> records) {
        WireSupport current = open;
        // WireAdmin tells of a deleted wire later, on a thread of its own. Until then that wire swallows envelopes.
        if (current == null || Arrays.stream(wires).noneMatch(Wire::isConnected)) {
            return false;
        }
        try {
            current.emit(records);
            return true;
        } catch (RuntimeException thrown) {
            // A broken receiver throws at every call, so the log gets the first, second, fourth and so on.
            long count = failures.incrementAndGet();
            if (Long.bitCount(count) == 1) {
                LOG.warn("A wire refused an envelope, whose samples count as lost. This is failure {}.", count, thrown);
            }
            return false;
        }
    }
}
