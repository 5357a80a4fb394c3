package io.bmi160.mqtt;

import io.bmi160.support.result.Sources;
import io.bmi160.support.thread.Signal;
import java.util.Optional;
import java.util.function.Supplier;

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
    final Supplier<Optional<MqttSettings>> settings;

    PublisherContext(Supplier<Optional<MqttSettings>> settings, Sources sources) {
        this.settings = settings;
        this.sources = sources;
        classifier = new EventClassifier(sources);
        inbox = new Inbox(payloads, classifier, clock);
    }
}
