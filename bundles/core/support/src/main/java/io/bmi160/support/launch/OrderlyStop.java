package io.bmi160.support.launch;

import io.bmi160.api.launch.ConfigurationQueue;
import java.io.IOException;
import java.util.Collection;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleEvent;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.ServiceRegistration;
import org.osgi.framework.hooks.bundle.EventHook;
import org.osgi.service.cm.Configuration;
import org.osgi.service.cm.ConfigurationAdmin;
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
public final class OrderlyStop implements EventHook, ConfigurationQueue {
    private static final Logger LOG = LoggerFactory.getLogger(OrderlyStop.class);
    private static final String MARKER_PID = OrderlyStop.class.getName() + ".marker";
    /** A part can hang on its bus or its disk, and the framework must not hang with it. */
    private static final long TIMEOUT_SECONDS = 10;

    private final ConfigurationAdmin admin;
    private final ServiceReference<ConfigurationAdmin> adminReference;
    private volatile CountDownLatch lastDelivery = new CountDownLatch(0);

    /** Called by Declarative Services. */
    @Activate
    public OrderlyStop(
            @Reference(name = "admin") ServiceReference<ConfigurationAdmin> reference, BundleContext context) {
        adminReference = reference;
        admin = context.getService(reference);
    }

    @Override
    public void event(BundleEvent event, Collection<BundleContext> listeners) {
        if (event.getType() == BundleEvent.STOPPING
                // While an earlier wait is unanswered ConfigAdmin is stuck, and each further bundle would wait in vain.
                && lastDelivery.getCount() == 0
                && String.valueOf(event.getBundle().getSymbolicName()).startsWith("io.bmi160.")) {
            awaitDelivery();
        }
    }

    /** Events are delivered in order, and deleting a configuration that never had properties sends one and stores nothing. */
    @Override
    public void awaitDelivery() {
        try {
            CountDownLatch delivered = sendMarker();
            if (!delivered.await(TIMEOUT_SECONDS, TimeUnit.SECONDS)) {
                lastDelivery = delivered;
            }
        } catch (IOException | IllegalStateException adminStopped) {
            LOG.debug("Cannot wait for ConfigAdmin", adminStopped);
        } catch (InterruptedException impatient) {
            Thread.currentThread().interrupt();
        }
    }

    private CountDownLatch sendMarker() throws IOException {
        // Felix tells only the listeners of active bundles, and the one that is stopping may be this one.
        Bundle provider = adminReference.getBundle();
        BundleContext context = provider == null ? null : provider.getBundleContext();
        if (provider == null || context == null || provider.getState() != Bundle.ACTIVE) {
            return new CountDownLatch(0);
        }
        Configuration marker = admin.createFactoryConfiguration(MARKER_PID);
        String pid = marker.getPid();
        CountDownLatch delivered = new CountDownLatch(1);
        CompletableFuture<ServiceRegistration<?>> registration = new CompletableFuture<>();
        ConfigurationListener listener = event -> {
            if (pid.equals(event.getPid())) {
                try {
                    registration.join().unregister();
                } finally {
                    delivered.countDown();
                }
            }
        };
        registration.complete(context.registerService(ConfigurationListener.class, listener, null));
        marker.delete();
        return delivered;
    }
}
