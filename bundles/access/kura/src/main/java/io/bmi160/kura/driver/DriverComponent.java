package io.bmi160.kura.driver;

import io.bmi160.api.ConfiguredPart;
import io.bmi160.api.command.CommandRunner;
import io.bmi160.api.event.SensorEventListener;
import io.bmi160.kit.part.AccessComponent;
import io.bmi160.support.config.NamedService;
import io.bmi160.support.thread.Daemons;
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
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;

/** One Kura driver. It activates and answers whatever its settings and its sensor do. */
@Component(
        name = DriverSettings.PID,
        configurationPolicy = ConfigurationPolicy.REQUIRE,
        immediate = true,
        service = {Driver.class, ConfigurableComponent.class, ConfiguredPart.class})
public final class DriverComponent extends AccessComponent<DriverSettings> implements Driver, ConfigurableComponent {
    private static final long TIMEOUT_SECONDS = 2;

    private final ThreadPoolExecutor commandWorker = new ThreadPoolExecutor(
            0,
            1,
            1,
            TimeUnit.SECONDS,
            new LinkedBlockingQueue<>(),
            Daemons.named("bmi160-kura-commands"),
            new ThreadPoolExecutor.DiscardPolicy());
    private final ListenerThread listenerThread = new ListenerThread("bmi160-kura-channels", this::step);
    private final Channels channels;
    private final NamedService<SensorEventListener> eventListener;

    /** Called by Declarative Services. */
    @Activate
    public DriverComponent(BundleContext context) {
        super(context, DriverSettings.PART);
        channels = new Channels(config, sources, commandWorker, listenerThread::wake);
        eventListener = new NamedService<>(context, SensorEventListener.class, channels);
    }

    @Override
    protected void apply(DriverSettings settings) {
        channels.reconfigure();
        eventListener.publish(sensor());
    }

    @Override
    protected void stop() {
        eventListener.withdraw();
        commandWorker.shutdownNow();
        try {
            listenerThread.close();
            boolean unused = commandWorker.awaitTermination(TIMEOUT_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException gaveUp) {
            Thread.currentThread().interrupt();
        }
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
