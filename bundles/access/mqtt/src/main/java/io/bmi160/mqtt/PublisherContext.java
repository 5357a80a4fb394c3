package io.bmi160.mqtt;

import io.bmi160.api.alarm.Alarms;
import io.bmi160.api.history.History;
import io.bmi160.kit.result.Sources;
import io.bmi160.mqtt.command.RemoteCommands;
import io.bmi160.mqtt.trend.Trends;
import io.bmi160.support.thread.Signal;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What lasts as long as one configuration, through changes of broker and queue. All of it is thread-safe. */
final class PublisherContext {
    final long startNanos = System.nanoTime();
    final Payloads payloads = new Payloads();
    final Sources sources;
    final EventClassifier classifier;
    final WallClock clock = new WallClock();
    final Inbox inbox;
    final Signal writerSignal = new Signal();
    final Health health = new Health();
    final ReadingsSchedule rounds = new ReadingsSchedule();
    final Trends trends = new Trends(WallClock::isPlausible);
    final RemoteCommands commands = new RemoteCommands(WallClock::isPlausible);
    final Supplier<Optional<MqttSettings>> settings;

    /** Null while the part is not there. */
    volatile @Nullable History history;

    volatile @Nullable Alarms alarms;

    PublisherContext(Supplier<Optional<MqttSettings>> settings, Sources sources) {
        this.settings = settings;
        this.sources = sources;
        classifier = new EventClassifier(sources);
        inbox = new Inbox(payloads, classifier, clock);
    }
}
