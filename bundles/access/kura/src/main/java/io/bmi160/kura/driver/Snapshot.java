package io.bmi160.kura.driver;

import io.bmi160.api.event.EventSource;
import io.bmi160.api.reading.Reading;
import io.bmi160.api.reading.ReadingSource;
import io.bmi160.kit.result.MissingPart;
import io.bmi160.kit.result.Sources;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A sensor's readings at one moment. Each part is asked once, when first needed, so all its readings come from one sample. */
final class Snapshot {
    /** Every sensor has these two readings, with the time of its latest sample. */
    static final String STATE = "state";

    private static final String PROBLEM = "problem";
    private static final Logger LOG = LoggerFactory.getLogger(Snapshot.class);

    private final DriverSettings settings;
    private final Sources sources;
    private final Map<String, ChannelValue> eventCounts;
    private final RemoteCommands commands;
    private final FileTransfer transfer;
    private final Set<ReadingSource> asked = new HashSet<>();
    private final Map<String, Reading> readings = new HashMap<>();

    Snapshot(
            DriverSettings settings,
            Sources sources,
            EventCounts events,
            RemoteCommands commands,
            FileTransfer transfer) {
        this.settings = settings;
        this.sources = sources;
        this.eventCounts = events.snapshot();
        this.commands = commands;
        this.transfer = transfer;
    }

    /** Returns whether a reading changes only when something happens, and its listeners should hear of that at once. */
    static boolean isOccurrence(String name) {
        return isEvent(name) || CommandChannels.isCommand(name) || name.equals(FileTransfer.READING);
    }

    private static boolean isEvent(String name) {
        return name.equals(EventCounts.ALL) || name.startsWith(EventCounts.PREFIX);
    }

    /** Returns the time of the sample, or else of this call. */
    long timeMillis() {
        return answer(STATE).timeMillis;
    }

    ChannelValue answer(String name) {
        try {
            if (name.equals(FileTransfer.READING)) {
                return transfer.piece()
                        .orElseGet(() -> ChannelValue.failure("No file is on its way. Write its name to the channel."));
            }
            if (CommandChannels.isCommand(name)) {
                return commandResult(name);
            }
            if (isEvent(name)) {
                return whySilent(name)
                        .map(ChannelValue::failure)
                        .orElseGet(() -> lastOccurrence(name).orElseGet(EventCounts::none));
            }
            return reading(name);
        } catch (RuntimeException bug) {
            LOG.debug("The source of a reading broke down", bug);
            return ChannelValue.failure("The part that gives this reading broke down: " + bug);
        }
    }

    /** Returns the newest event or result, whatever has become of the sensor since. */
    Optional<ChannelValue> lastOccurrence(String name) {
        if (name.equals(FileTransfer.READING)) {
            return transfer.piece();
        }
        return isEvent(name) ? Optional.ofNullable(eventCounts.get(name)) : commands.result(name);
    }

    /** Returns the one that is no news to a listener that comes now. Kura registers them all again at each change of the driver. */
    Optional<ChannelValue> pastOccurrence(String name) {
        return name.equals(FileTransfer.READING) ? transfer.sentPiece() : lastOccurrence(name);
    }

    /** Takes what a listener is about to hear. */
    void onSent(ChannelValue value) {
        transfer.onSent(value);
    }

    private ChannelValue commandResult(String name) {
        if (!settings.commands.names().contains(name)) {
            return ChannelValue.failure(DriverSettings.notAllowed(name));
        }
        return commands.isRunning(name)
                ? ChannelValue.failure("The command is still running. Read again in a moment.")
                : commands.result(name)
                        .orElseGet(
                                () -> ChannelValue.failure("The command has not run yet. Write to its channel first."));
    }

    private Optional<String> whySilent(String name) {
        if (name.equals(EventCounts.ALL)) {
            return Optional.of(reading(PROBLEM).text).filter(problem -> !problem.isEmpty());
        }
        String type = name.substring(EventCounts.PREFIX.length());
        Optional<EventSource> source = sources.ofEvent(type);
        if (source.isPresent()) {
            return source.get().whySilent(settings.sensor, type);
        }
        // A chip feature may send events without listing them.
        return eventCounts.containsKey(name) ? whySilent(EventCounts.ALL) : Optional.of(unknown(name));
    }

    private ChannelValue reading(String name) {
        if (!readings.containsKey(name)) {
            ReadingSource source = sources.ofReading(name).orElse(null);
            if (source == null) {
                return ChannelValue.failure(unknown(name));
            }
            if (!asked.contains(source)) {
                source.read(settings.sensor)
                        .forEach(reading -> readings.putIfAbsent(reading.spec().name(), reading));
                asked.add(source);
            }
            if (!readings.containsKey(name)) {
                return ChannelValue.failure("The sensor " + settings.sensor + " has no " + name + ". "
                        + MissingPart.explain(
                                source.factoryPid(),
                                settings.sensor,
                                "It takes a configuration of " + source.factoryPid() + " with that sensor name."));
            }
        }
        return ChannelValue.of(Objects.requireNonNull(readings.get(name)));
    }

    private String unknown(String name) {
        if (name.isEmpty()) {
            return "The channel names no reading. Pick one from the channel's list.";
        }
        return "No running part has the reading '" + name + "'. "
                + MissingPart.starting("io.bmi160.*", settings.sensor)
                        .orElse("Pick one from the channel's list, unless its part is just starting.");
    }
}
