package io.bmi160.kura.emitter;

import io.bmi160.api.ConfiguredPart;
import io.bmi160.api.SampleListener;
import io.bmi160.support.config.NamedService;
import io.bmi160.support.config.PartComponent;
import io.bmi160.support.thread.Daemons;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.eclipse.kura.configuration.ConfigurableComponent;
import org.eclipse.kura.wire.WireComponent;
import org.eclipse.kura.wire.WireEmitter;
import org.eclipse.kura.wire.WireHelperService;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceReference;
import org.osgi.service.component.ComponentContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;
import org.osgi.service.wireadmin.Producer;
import org.osgi.service.wireadmin.Wire;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One emitter in a wire graph. It activates whatever its settings, its sensor and Kura's Wires do. */
@Component(
        name = EmitterSettings.PID,
        configurationPolicy = ConfigurationPolicy.REQUIRE,
        immediate = true,
        property = "kura.ui.service.hide:Boolean=true",
        service = {
            WireComponent.class,
            WireEmitter.class,
            Producer.class,
            ConfigurableComponent.class,
            ConfiguredPart.class
        })
public final class EmitterComponent extends PartComponent<EmitterSettings>
        implements WireEmitter, ConfigurableComponent {
    private static final Logger LOG = LoggerFactory.getLogger(EmitterComponent.class);
    private static final long STOP_SECONDS = 1;

    /** Kura's wire graph adds the first two to a configuration, and draws the component by the others. */
    private static final Pattern GRAPH_KEY =
            Pattern.compile("(emitter|receiver)\\.port\\.count|position\\.[xy]|(in|out)putPort(Count|Names)");

    private final BundleContext context;
    private final ServiceReference<WireComponent> ownService;
    private final ScheduledExecutorService timer = Daemons.timer("bmi160-kura-emitter");
    private final Port port = new Port();
    private volatile @Nullable WireHelperService helper;
    private @Nullable Outbox outbox;
    private @Nullable NamedService<SampleListener> listener;
    private @Nullable Object kuraName;

    /** Called by Declarative Services. */
    @Activate
    @SuppressWarnings("unchecked") // The service is registered as a WireComponent.
    public EmitterComponent(ComponentContext component) {
        super(component.getBundleContext(), EmitterSettings.PART);
        context = component.getBundleContext();
        ownService = (ServiceReference<WireComponent>) component.getServiceReference();
    }

    @Reference(cardinality = ReferenceCardinality.OPTIONAL, policy = ReferencePolicy.DYNAMIC)
    void bindWireHelperService(WireHelperService added) {
        helper = added;
        try {
            port.use(added.newWireSupport(this, ownService));
        } catch (RuntimeException refused) {
            LOG.error("Kura's Wires refuse an emitter. Create it in the wire graph, which names it.", refused);
        }
    }

    @SuppressWarnings("ReferenceEquality") // A replacement is bound before the old one is unbound.
    void unbindWireHelperService(WireHelperService removed) {
        if (helper == removed) {
            helper = null;
            port.use(null);
        }
    }

    @Override
    public void activate(Map<String, ?> properties) {
        modified(properties);
        if (helper == null) {
            LOG.info("{} emitter: waiting for Kura's Wires. In Kura 6 they are the package kura-wires.", sensor());
        }
    }

    @Override
    public void modified(Map<String, ?> properties) {
        Map<String, ?> own = new HashMap<>(properties);
        own.keySet().removeIf(key -> GRAPH_KEY.matcher(key).matches());
        kuraName = properties.get("kura.service.pid");
        super.modified(own);
    }

    @Override
    protected void stop() {
        stopListening();
        timer.shutdown();
        try {
            if (!timer.awaitTermination(STOP_SECONDS, TimeUnit.SECONDS)) {
                LOG.warn("{} emitter: a receiver is stuck, so the last envelope is given up.", sensor());
                timer.shutdownNow();
            }
        } catch (InterruptedException impatient) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void consumersConnected(Wire @Nullable [] wires) {
        port.connect(wires);
    }

    @Override
    public @Nullable Object polled(Wire wire) {
        return port.poll(wire);
    }

    /** The same sensor keeps its listener, so that a change of settings loses nothing. */
    @Override
    protected void apply(EmitterSettings settings) {
        if (outbox != null && outbox.sensor.equals(settings.sensor)) {
            outbox.configure(settings);
        } else {
            stopListening();
            outbox = new Outbox(Objects.toString(kuraName, settings.sensor), settings, port::emit, timer);
            listener = new NamedService<>(context, SampleListener.class, outbox);
            listener.publish(settings.sensor);
        }
    }

    private void stopListening() {
        if (listener != null && outbox != null) {
            listener.withdraw();
            // Not on this thread, where a stuck receiver would hold up all of Kura's configuration.
            timer.execute(outbox::flush);
            outbox = null;
        }
    }
}
