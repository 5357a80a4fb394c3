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

    private final AtomicLong deliveries = new AtomicLong();
    private long failures;
    private volatile @Nullable WireSupport support;
    private Wire[] wires = {};

    synchronized void use(@Nullable WireSupport newSupport) {
        support = newSupport;
        handOverWires();
    }

    synchronized void connect(Wire @Nullable [] newWires) {
        wires = Arrays.stream(newWires == null ? new Wire[0] : newWires)
                .map(wire -> new ConfirmedWire(wire, deliveries))
                .toArray(Wire[]::new);
        handOverWires();
    }

    @Nullable
    Object poll(Wire wire) {
        WireSupport current = support;
        return current == null ? null : current.polled(wire);
    }

    /** Returns when the receivers have, and whether any of them took the envelope. */
    boolean emit(List<WireRecord> records) {
        WireSupport current = support;
        if (current == null) {
            return false;
        }
        // After a change of sensor, the old one's last envelope may leave beside the new one's first.
        synchronized (deliveries) {
            long before = deliveries.get();
            try {
                current.emit(records);
            } catch (RuntimeException thrown) {
                // What is broken throws at every call, so the log gets the first, second, fourth and so on.
                if (Long.bitCount(++failures) == 1) {
                    LOG.warn(
                            "A wire refused an envelope, whose samples count as lost. This is failure {}.",
                            failures,
                            thrown);
                }
            }
            return deliveries.get() > before;
        }
    }

    private void handOverWires() {
        WireSupport current = support;
        if (current != null) {
            current.consumersConnected(wires);
        }
    }
}
