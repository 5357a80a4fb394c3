package io.bmi160.linux;

import io.bmi160.api.Bmi160;
import io.bmi160.support.config.Part;
import io.bmi160.support.part.PartComponent;
import java.util.Collections;
import java.util.Hashtable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceRegistration;

/**
 * One configuration of a bus or of interrupt lines. Its connector is a second service, which changed settings replace:
 * that way the driver suspends the chip that it had before it turns to another.
 *
 * @param <S> the part's settings
 */
public abstract class ConnectorPart<S> extends PartComponent<S> {
    private final BundleContext context;
    private Runnable withdrawal = () -> {};

    /** Starts without settings. */
    protected ConnectorPart(BundleContext context, Part<S> part) {
        super(context, part);
        this.context = context;
    }

    /** Calls {@link #offer}, if these settings lead anywhere. */
    protected abstract void connect(S settings);

    @Override
    protected final void apply(S settings) {
        stop();
        connect(settings);
    }

    /** Registers a connector. */
    @SuppressWarnings("JdkObsolete") // The framework takes a Dictionary.
    protected final <T> void offer(Class<T> type, Connector<?> connector) {
        ServiceRegistration<T> registration = context.registerService(
                type, type.cast(connector), new Hashtable<>(Collections.singletonMap(Bmi160.SENSOR, sensor())));
        withdrawal = () -> {
            try {
                // While this runs, the driver suspends the chip, for which it needs the connection.
                registration.unregister();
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
