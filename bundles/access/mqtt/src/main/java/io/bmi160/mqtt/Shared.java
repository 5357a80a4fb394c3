package io.bmi160.mqtt;

import java.util.Optional;
import java.util.function.Supplier;

/** What lasts as long as one configuration, through changes of broker and queue. All of it is thread-safe. */
final class Shared {
    final long startNanos = System.nanoTime();
    final Payloads payloads = new Payloads();
    final Sources sources = new Sources();
    final WallClock clock = new WallClock();
    final Inbox inbox = new Inbox(payloads, sources, clock);
    final Signal keeperSignal = new Signal();
    final Health health = new Health();
    final Rounds rounds = new Rounds();
    final Supplier<Optional<MqttSettings>> settings;

    Shared(Supplier<Optional<MqttSettings>> settings) {
        this.settings = settings;
    }
}
