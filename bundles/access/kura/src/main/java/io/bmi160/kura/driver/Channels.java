package io.bmi160.kura.driver;

import io.bmi160.api.command.CommandRunner;
import io.bmi160.api.event.SensorEvent;
import io.bmi160.api.event.SensorEventListener;
import io.bmi160.kit.result.Sources;
import io.bmi160.support.config.PartConfig;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Executor;
import org.eclipse.kura.channel.ChannelRecord;
import org.eclipse.kura.channel.listener.ChannelListener;
import org.eclipse.kura.type.TypedValue;
import org.jspecify.annotations.Nullable;

/** Reads, writes and listens to the channels of one sensor, without a framework or threads of its own. Thread-safe. */
final class Channels implements SensorEventListener {
    final Sources sources;
    private final ChannelNames channelNames = new ChannelNames();
    volatile @Nullable CommandRunner runner;

    private final PartConfig<DriverSettings> config;
    private final Runnable onChange;
    private final EventCounts events = new EventCounts();
    private final Subscriptions subscriptions = new Subscriptions();
    private final RemoteCommands commands;
    private final FileTransfer transfer;
    private String countedSensor = "";

    /** {@code onChange} asks for a {@link #step} soon. */
    Channels(PartConfig<DriverSettings> config, Sources sources, Executor commandWorker, Runnable onChange) {
        this.sources = sources;
        this.config = config;
        this.onChange = onChange;
        commands = new RemoteCommands(commandWorker, onChange);
        transfer = new FileTransfer(commandWorker, onChange);
    }

    /** Follows a change of the settings. */
    synchronized void reconfigure() {
        config.settings().ifPresent(settings -> {
            boolean isSameSensor = settings.sensor.equals(countedSensor);
            countedSensor = settings.sensor;
            commands.retain(isSameSensor ? settings.commands : CommandChannels.NONE);
            transfer.cancel();
            if (!isSameSensor) {
                events.clear();
            }
        });
        onChange.run();
    }

    Set<String> names() {
        Set<String> names = channelNames.all(sources);
        names.add(FileTransfer.READING);
        config.settings().ifPresent(settings -> names.addAll(settings.commands.names()));
        return names;
    }

    @Override
    public synchronized void onEvent(SensorEvent event) {
        if (event.sensor().equals(countedSensor)) {
            events.add(event);
            onChange.run();
        }
    }

    void read(List<ChannelRecord> records) {
        Optional<Snapshot> snapshot = snapshot();
        long timeMillis = snapshot.map(Snapshot::timeMillis).orElseGet(System::currentTimeMillis);
        for (ChannelRecord record : records) {
            String reading = readingOf(record);
            ChannelValue answer = snapshot.map(values -> values.answer(reading))
                    .orElseGet(() -> ChannelValue.failure(unconfigured()));
            Records.fill(record, answer, timeMillis);
        }
    }

    void write(List<ChannelRecord> records) {
        for (ChannelRecord record : records) {
            Optional<String> problem = run(readingOf(record), record.getValue());
            if (problem.isPresent()) {
                Records.fail(record, problem.get(), System.currentTimeMillis());
            } else {
                Records.succeed(record, System.currentTimeMillis());
            }
        }
    }

    /** Throws {@link IllegalArgumentException} for a channel without a value type. */
    void listen(Map<String, Object> keys, ChannelListener listener) {
        Subscription subscription =
                new Subscription(keys, listener, name -> snapshot().flatMap(values -> values.pastOccurrence(name)));
        channelNames.remember(subscription.settings.reading);
        subscriptions.add(subscription);
    }

    void stopListening(ChannelListener listener) {
        subscriptions.remove(listener);
    }

    /** Calls the listeners that are due, and returns when the next one is. */
    long step(long nowNanos) {
        return subscriptions.step(nowNanos, this::snapshot);
    }

    String readingOf(ChannelRecord record) {
        String reading = ChannelSettings.readingOf(record.getChannelConfig());
        channelNames.remember(reading);
        return reading;
    }

    private Optional<Snapshot> snapshot() {
        return config.settings().map(settings -> new Snapshot(settings, sources, events, commands, transfer));
    }

    /** Returns why nothing is started. */
    private Optional<String> run(String reading, @Nullable TypedValue<?> written) {
        DriverSettings settings = config.settings().orElse(null);
        CommandRunner shell = runner;
        boolean isFile = reading.equals(FileTransfer.READING);
        if (settings == null) {
            return Optional.of(unconfigured());
        }
        if (!isFile && !CommandChannels.isCommand(reading)) {
            return Optional.of("'" + reading + "' can only be read. Make the channel's type READ, or pick a command.");
        }
        if (!isFile && !settings.commands.names().contains(reading)) {
            return Optional.of(DriverSettings.notAllowed(reading));
        }
        if (shell == null) {
            return Optional.of(
                    "The bundle io.bmi160.shell, which runs commands, is stopped or restarting. Write again when it is active.");
        }
        if (isFile && !subscriptions.hasListenerFor(reading)) {
            return Optional.of("A file goes out through a channel that listens. Turn listen on.");
        }
        return new Writes(settings, shell, sources, commands, transfer).write(reading, written);
    }

    private String unconfigured() {
        return "The driver's configuration was refused. "
                + config.configurationError().orElse("");
    }
}
