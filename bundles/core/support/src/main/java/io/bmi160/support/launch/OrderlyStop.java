package io.bmi160.support.launch;

import io.bmi160.api.launch.ConfigurationQueue;
import java.io.IOException;
import java.util.Collection;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleEvent;
import org.osgi.framework.hooks.bundle.EventHook;
import org.osgi.service.cm.Configuration;
import org.osgi.service.cm.ConfigurationAdmin;
import org.osgi.service.cm.ConfigurationEvent;
import org.osgi.service.cm.ConfigurationListener;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Reference;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Lets a bundle of ours stop only when the configuration changes made before have been delivered. Otherwise SCR takes
 * components down on two threads at once: it throws from the services that cross, and a part still saves its state after
 * its bundle has stopped. A hook is the only code that runs before SCR hears of the stop.
 */
@Component(immediate = true, configurationPolicy = ConfigurationPolicy.IGNORE)
public final class OrderlyStop implements EventHook, ConfigurationListener, ConfigurationQueue {
    private static final Logger LOG = LoggerFactory.getLogger(OrderlyStop.class);
    private static final String MARKER_PID = OrderlyStop.class.getName() + ".marker";
    /** A part can hang on its bus or its disk, and the framework must not hang with it. */
    private static final long PATIENCE_SECONDS = 10;

    private final ConfigurationAdmin admin;
    private final Map<String, CountDownLatch> markers = new ConcurrentHashMap<>();
    private volatile boolean isStuck;

    /** Called by Declarative Services. */
    @Activate
    public OrderlyStop(@Reference(name = "admin") ConfigurationAdmin admin) {
        this.admin = admin;
    }

    @Override
    public void event(BundleEvent event, Collection<BundleContext> listeners) {
        if (event.getType() == BundleEvent.STOPPING
                && !isStuck
                && String.valueOf(event.getBundle().getSymbolicName()).startsWith("io.bmi160.")) {
            awaitDelivery();
        }
    }

    /** Events are delivered in order, and deleting a configuration that never had properties sends one and stores nothing. */
    @Override
    public void awaitDelivery() {
        try {
            Configuration marker = admin.createFactoryConfiguration(MARKER_PID);
            CountDownLatch delivered = new CountDownLatch(1);
            markers.put(marker.getPid(), delivered);
            marker.delete();
            isStuck = !delivered.await(PATIENCE_SECONDS, TimeUnit.SECONDS);
        } catch (IOException | IllegalStateException adminStopped) {
            LOG.debug("Cannot wait for ConfigAdmin", adminStopped);
        } catch (InterruptedException impatient) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void configurationEvent(ConfigurationEvent event) {
        isStuck = false;
        CountDownLatch delivered = markers.remove(event.getPid());
        if (delivered != null) {
            delivered.countDown();
        }
    }
}
