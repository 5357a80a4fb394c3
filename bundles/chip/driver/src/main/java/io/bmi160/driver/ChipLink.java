package io.bmi160.driver;

import io.bmi160.api.bus.BusClock;
import io.bmi160.api.bus.BusConnection;
import io.bmi160.api.bus.BusConnector;
import io.bmi160.driver.chip.ChipIdentity;
import io.bmi160.driver.chip.ChipReset;
import io.bmi160.driver.chip.ReadLength;
import io.bmi160.driver.chip.RegisterBus;
import io.bmi160.driver.settings.DriverSettings;
import io.bmi160.driver.trace.BusTrace;
import io.bmi160.runtime.status.Warnings;
import java.io.IOException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The way to the chip on one bus. It outlasts the connections that it opens, and knows whether a chip was found. */
final class ChipLink {
    private static final Logger LOG = LoggerFactory.getLogger(ChipLink.class);
    private static final int LAST_SUSPEND_ATTEMPTS = 4;
    private static final String READ_LENGTH = "long reads";

    final BusConnector connector;
    final BusClock clock;
    private final ChipReset reset;
    private final ReadLength readLength;
    private final Warnings warnings;
    private final BusTrace trace;
    private @Nullable RegisterBus bus;

    /** Opens nothing yet. It lends the bus to {@code beforeReset} whenever the chip is about to be reset. */
    ChipLink(BusConnector connector, Consumer<RegisterBus> beforeReset, Warnings warnings, BusTrace trace) {
        this.warnings = warnings;
        this.trace = trace;
        readLength = new ReadLength(this::warnOfReadLength);
        this.connector = connector;
        clock = connector.clock();
        reset = new ChipReset(beforeReset);
    }

    boolean isOpen() {
        return bus != null;
    }

    /** Returns the bus, which it opens if need be. */
    RegisterBus bus() throws IOException {
        if (bus == null) {
            BusConnection connection = connector.open();
            bus = new RegisterBus(connection, clock, readLength, trace::add);
            trace.opened(connection, connector.description());
        }
        return bus;
    }

    ChipIdentity identifyAndReset(DriverSettings settings) throws IOException {
        return reset.identifyAndReset(bus(), settings.acceptsUntestedChips());
    }

    /** Tries once, which will do where the chip is soon to be reset anyway. */
    void suspend() {
        RegisterBus opened = bus;
        if (opened != null) {
            Quietly.run(() -> reset.suspend(opened));
        }
    }

    /** Tries harder, and opens the bus for it. Returns false if a chip of ours may still be running. */
    boolean suspendForGood() {
        warnings.drop(READ_LENGTH);
        boolean atRest = !reset.hasFoundChip();
        for (int attempt = 0; attempt < LAST_SUSPEND_ATTEMPTS && !atRest; attempt++) {
            try {
                atRest = reset.suspend(bus());
            } catch (IOException | RuntimeException | LinkageError failure) {
                LOG.debug("An attempt to suspend the chip failed", failure);
            }
        }
        return atRest;
    }

    void close() {
        RegisterBus opened = bus;
        bus = null;
        if (opened != null) {
            Quietly.run(opened.connection()::close);
        }
    }

    private void warnOfReadLength(@Nullable String message) {
        if (message == null) {
            warnings.drop(READ_LENGTH);
        } else {
            warnings.raise(READ_LENGTH, message);
        }
    }
}
