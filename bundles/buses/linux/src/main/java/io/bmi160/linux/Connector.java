package io.bmi160.linux;

import io.bmi160.api.bus.BusException;
import org.jspecify.annotations.Nullable;

/**
 * Opens one connection at a time, with settings that never change.
 *
 * @param <C> the connection
 */
public abstract class Connector<C> {
    protected final Machine machine;

    private @Nullable Scope current;
    private boolean retired;

    /** Opens nothing yet. */
    protected Connector(Machine machine) {
        this.machine = machine;
    }

    /** Returns the wiring in words. */
    public abstract String description();

    /** Makes a connection whose closing closes the scope. If this fails, the scope is closed for it. */
    protected abstract C connect(Scope scope) throws BusException;

    /** Opens a connection, unless the last one is still open. */
    public final C open() throws BusException {
        Scope scope = begin(machine.kernel());
        boolean connected = false;
        try {
            C connection = connect(scope);
            connected = true;
            return connection;
        } finally {
            scope.leave();
            if (!connected) {
                scope.close();
            }
        }
    }

    /** Closes the connection, and opens no other. */
    public void retire() {
        Scope last;
        synchronized (this) {
            retired = true;
            last = current;
        }
        if (last != null) {
            last.close();
        }
    }

    private synchronized Scope begin(Kernel kernel) throws BusException {
        if (retired) {
            throw new BusException("The configuration for " + description() + " has been changed or removed.");
        }
        if (current != null && !current.isClosed()) {
            throw new BusException(
                    description() + " is open already. Check that only one driver has this sensor name.");
        }
        Scope scope = new Scope(kernel);
        scope.enter();
        current = scope;
        return scope;
    }
}
