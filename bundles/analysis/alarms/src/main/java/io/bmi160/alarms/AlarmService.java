package io.bmi160.alarms;

import io.bmi160.alarms.watch.AlarmManager;
import io.bmi160.api.ConfiguredPart;
import io.bmi160.api.SampleBatch;
import io.bmi160.api.SampleListener;
import io.bmi160.api.SensorState;
import io.bmi160.api.SensorStateListener;
import io.bmi160.api.SensorStatus;
import io.bmi160.api.alarm.Alarm;
import io.bmi160.api.alarm.Alarms;
import io.bmi160.api.event.SensorEvent;
import io.bmi160.api.event.SensorEventListener;
import io.bmi160.support.thread.Daemons;
import io.bmi160.support.thread.Restarts;
import io.bmi160.support.thread.Signal;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Deactivate;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs the alarm list in a framework, for as long as its bundle runs. */
@Component(
        immediate = true,
        configurationPolicy = ConfigurationPolicy.IGNORE,
        service = {
            AlarmService.class,
            Alarms.class,
            SampleListener.class,
            SensorEventListener.class,
            SensorStateListener.class
        })
public final class AlarmService implements Alarms, SampleListener, SensorEventListener, SensorStateListener {
    private static final Logger LOG = LoggerFactory.getLogger(AlarmService.class);
    private static final long CHECK_NANOS = TimeUnit.SECONDS.toNanos(1);

    /** A disk can hang, and the framework must not hang with it. */
    private static final long PATIENCE_SECONDS = 5;

    private static final int MOST_UNTOLD_CHANGES = 1024;

    final AlarmManager manager;

    private final FrameworkGateway gateway;
    private final ThreadPoolExecutor disk = thread("bmi160-alarms-writer", Integer.MAX_VALUE);
    private final ThreadPoolExecutor listeners = thread("bmi160-alarms-listeners", MOST_UNTOLD_CHANGES);
    private final Signal stopSignal = new Signal();
    private final Thread checker =
            Daemons.thread(() -> Restarts.run(this::checkUntilStopped, () -> this.isStopping), "bmi160-alarms");

    /** The oldest first, which is the one in force. */
    private final Map<ConfiguredPart, AlarmsSettings> configurations = new LinkedHashMap<>();

    private volatile boolean isStopping;

    /** Called by Declarative Services. */
    @Activate
    public AlarmService(BundleContext context) {
        gateway = new FrameworkGateway(context, this::onSensorChange);
        manager = new AlarmManager(gateway, AlarmsSettings.DEFAULTS.limits, disk, listeners);
    }

    @Activate
    void activate() {
        gateway.states.watch();
        manager.followSensors();
        // A command's own start and end say nothing of the gateway's sensors and configurations.
        if (!gateway.isSingleCommand) {
            checker.start();
        }
    }

    @Deactivate
    void deactivate() {
        isStopping = true;
        stopSignal.raise();
        gateway.states.close();
        try {
            TimeUnit.NANOSECONDS.timedJoin(checker, CHECK_NANOS);
        } catch (InterruptedException impatient) {
            Thread.currentThread().interrupt();
        }
        manager.saveSoon();
        listeners.shutdown();
        disk.shutdown();
        try {
            if (!disk.awaitTermination(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
                LOG.warn("The disk has not taken the alarms within {} s.", PATIENCE_SECONDS);
            }
        } catch (InterruptedException impatient) {
            Thread.currentThread().interrupt();
        }
    }

    synchronized void configure(ConfiguredPart configuration, Optional<AlarmsSettings> settings) {
        configurations.compute(configuration, (same, before) -> settings.orElse(null));
        manager.configure(configurations.values().stream().findFirst().orElse(AlarmsSettings.DEFAULTS).limits);
    }

    /** Brings the list up to date for a command. */
    AlarmManager forCommand() {
        if (gateway.isSingleCommand) {
            manager.catchUp();
        }
        return manager;
    }

    @Override
    public List<Alarm> list() {
        return manager.list();
    }

    @Override
    public List<Alarm> acknowledge(Predicate<Alarm> chosen) throws IOException {
        return manager.acknowledge(chosen);
    }

    @Override
    public void onSamples(SampleBatch batch) {
        manager.onSamples(batch);
    }

    @Override
    public void onEvent(SensorEvent event) {
        manager.onEvent(event);
    }

    @Override
    public Optional<String> subscriptionName() {
        return Optional.of(AlarmsSettings.PID);
    }

    @Override
    public void onStatus(SensorStatus status) {
        if (!gateway.isSingleCommand) {
            manager.onStatus(status.sensor());
        } else if (status.state() == SensorState.RUNNING) {
            manager.noteEventSources(status.sensor());
        }
    }

    private void onSensorChange() {
        manager.followSensors();
    }

    private void checkUntilStopped() {
        while (!isStopping) {
            manager.check();
            try {
                stopSignal.await(CHECK_NANOS);
            } catch (InterruptedException notOurs) {
                // Only the deactivation ends this thread.
            }
        }
    }

    /** The thread lives only while it has work. */
    private static ThreadPoolExecutor thread(String name, int mostWaiting) {
        return new ThreadPoolExecutor(
                0,
                1,
                1,
                TimeUnit.MILLISECONDS,
                new LinkedBlockingQueue<>(mostWaiting),
                Daemons.named(name),
                new ThreadPoolExecutor.DiscardOldestPolicy());
    }
}
