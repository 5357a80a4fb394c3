package io.bmi160.kura.driver;

import io.bmi160.api.ConfiguredPart;
import io.bmi160.api.command.CommandRunner;
import io.bmi160.api.event.EventSource;
import io.bmi160.api.event.SensorEventListener;
import io.bmi160.api.reading.ReadingSource;
import io.bmi160.support.config.NamedService;
import io.bmi160.support.config.PartComponent;
import java.util.List;
import java.util.Map;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.eclipse.kura.channel.ChannelRecord;
import org.eclipse.kura.channel.listener.ChannelListener;
import org.eclipse.kura.configuration.ConfigurableComponent;
import org.eclipse.kura.driver.ChannelDescriptor;
import org.eclipse.kura.driver.Driver;
import org.eclipse.kura.driver.PreparedRead;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;
import org.osgi.service.metatype.annotations.Designate;

/** One Kura driver. It activates and answers whatever its settings and its sensor do. */
@Component(
        name = DriverMetatype.PID,
        configurationPolicy = ConfigurationPolicy.REQUIRE,
        immediate = true,
        service = {Driver.class, ConfigurableComponent.class, ConfiguredPart.class})
@Designate(ocd = DriverMetatype.class, factory = true)
public final class DriverComponent extends PartComponent<DriverSettings> implements Driver, ConfigurableComponent {
    private static final long PATIENCE_SECONDS = 2;

    private final ThreadPoolExecutor commandWorker = new ThreadPoolExecutor(
            0,
            1,
            1,
            TimeUnit.SECONDS,
            new LinkedBlockingQueue<>(),
            task -> new Thread(task, "bmi160-kura-commands"),
            new ThreadPoolExecutor.DiscardPolicy());
    private final ListenerThread listenerThread = new ListenerThread("bmi160-kura-channels", this::step);
    private final Channels channels;
    private final NamedService<SensorEventListener> eventListener;

    /** Called by Declarative Services. */
    @Activate
    public DriverComponent(BundleContext context) {
        super(context, "kura.driver", DriverSettings::new);
        channels = new Channels(config, commandWorker, listenerThread::wake);
        eventListener = new NamedService<>(context, SensorEventListener.class, channels);
    }

    @Activate
    void activate(Map<String, ?> properties) {
        modified(properties);
    }

    @Modified
    void modified(Map<String, ?> properties) {
        if (config.update(properties)) {
            channels.reconfigure();
            eventListener.publish(sensor());
        }
    }

    @Deactivate
    void deactivate() {
        eventListener.withdraw();
        commandWorker.shutdownNow();
        try {
            listenerThread.close();
            boolean unused = commandWorker.awaitTermination(PATIENCE_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException gaveUp) {
            Thread.currentThread().interrupt();
        }
    }

    @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
    void addReadings(ReadingSource source) {
        channels.sources.readings.add(source);
    }

    void removeReadings(ReadingSource source) {
        channels.sources.readings.remove(source);
    }

    @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
    void addEvents(EventSource source) {
        channels.sources.events.add(source);
    }

    void removeEvents(EventSource source) {
        channels.sources.events.remove(source);
    }

    @Reference(cardinality = ReferenceCardinality.OPTIONAL, policy = ReferencePolicy.DYNAMIC)
    synchronized void setRunner(CommandRunner runner) {
        channels.runner = runner;
    }

    synchronized void unsetRunner(CommandRunner runner) {
        if (runner.equals(channels.runner)) {
            channels.runner = null;
        }
    }

    /** The sensor runs, and recovers, whether or not an asset uses it. */
    @Override
    public void connect() {}

    @Override
    public void disconnect() {}

    @Override
    public ChannelDescriptor getChannelDescriptor() {
        return () -> ChannelForm.fields(channels.names());
    }

    @Override
    public void read(List<ChannelRecord> records) {
        channels.read(records);
    }

    @Override
    public void write(List<ChannelRecord> records) {
        channels.write(records);
    }

    @Override
    public PreparedRead prepareRead(List<ChannelRecord> records) {
        return new RepeatedRead(channels, records);
    }

    @Override
    public void registerChannelListener(Map<String, Object> keys, ChannelListener listener) throws ConnectionException {
        try {
            channels.listen(keys, listener);
        } catch (IllegalArgumentException noType) {
            throw new ConnectionException(noType.getMessage());
        }
        listenerThread.start();
    }

    @Override
    public void unregisterChannelListener(ChannelListener listener) {
        channels.stopListening(listener);
    }

    private long step(long nowNanos) {
        return channels.step(nowNanos);
    }
}
