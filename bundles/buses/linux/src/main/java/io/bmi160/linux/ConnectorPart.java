package io.bmi160.linux;

import io.bmi160.support.config.NamedService;
import io.bmi160.support.config.Part;
import io.bmi160.support.config.PartComponent;
import org.osgi.framework.BundleContext;

/**
 * One configuration of a bus or of interrupt lines. Its connector is a second service, which changed settings replace:
 * that way the driver suspends the chip that it had before it turns to another.
 *
 * @param <S> the part's settings
 */
public abstract class ConnectorPart<S> extends PartComponent<S> {
    protected final Machine machine;

    private final BundleContext context;
    private Runnable withdrawal = () -> {};

    /** Starts without settings. */
    protected ConnectorPart(BundleContext context, Part<S> part, Machine machine) {
        super(context, part);
        this.context = context;
        this.machine = machine;
    }

    /** Calls {@link #offer}, if these settings lead anywhere. */
    protected abstract void connect(S settings);

    @Override
    protected final void apply(S settings) {
        stop();
        connect(settings);
    }

    /** Registers a connector. */
    protected final <T> void offer(Class<T> type, Connector<?> connector) {
        NamedService<T> service = new NamedService<>(context, type, type.cast(connector));
        service.publish(sensor());
        withdrawal = () -> {
            try {
                // While this runs, the driver suspends the chip, for which it needs the connection.
                service.withdraw();
            } finally {
                connector.retire();
            }
        };
    }

    /** Unregisters the connector, and closes what it has open. */
    @Override
    protected final void stop() {
        Runnable due = withdrawal;
        withdrawal = () -> {};
        due.run();
    }
}
