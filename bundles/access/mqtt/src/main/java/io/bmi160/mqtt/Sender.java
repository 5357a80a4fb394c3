package io.bmi160.mqtt;

import io.bmi160.mqtt.broker.Address;
import io.bmi160.mqtt.broker.BrokerException;
import io.bmi160.mqtt.broker.Connection;
import io.bmi160.mqtt.command.Protocol;
import io.bmi160.mqtt.queue.EventQueue;
import io.bmi160.mqtt.retained.RetainedTopics;
import io.bmi160.support.thread.Daemons;
import io.bmi160.support.thread.Restarts;
import io.bmi160.support.thread.Signal;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The thread that waits for the network. It keeps a connection to one broker for as long as its settings hold. */
final class Sender {
    private static final long DISCONNECT_NANOS = TimeUnit.MILLISECONDS.toNanos(700);
    private static final long READ_AHEAD_PAUSE_NANOS = TimeUnit.MILLISECONDS.toNanos(2);

    final MqttSettings settings;
    private final PublisherContext shared;
    private final Address address;
    private final EventQueue queue;
    private final @Nullable RetainedTopics retained;
    private final Gateway gateway;
    private final Signal signal = new Signal();
    private final Thread thread =
            Daemons.thread(() -> Restarts.run(this::run, () -> this.isStopping), "bmi160-mqtt-sender");
    private volatile @Nullable Connection connection;
    private volatile boolean isStopping;
    private volatile boolean isAbandoned;
    private volatile long drainUntilNanos;
    private long heldNanos;
    private int shortConnections;

    Sender(
            PublisherContext shared,
            MqttSettings settings,
            Address address,
            EventQueue queue,
            @Nullable RetainedTopics retained,
            Gateway gateway) {
        this.shared = shared;
        this.settings = settings;
        this.address = address;
        this.queue = queue;
        this.retained = retained;
        this.gateway = gateway;
    }

    void start() {
        shared.health.starting(settings.topic(gateway), settings.clientId(gateway));
        thread.start();
    }

    void wake() {
        signal.raise();
    }

    /** Gives waiting events so long to leave, says "offline", and ends the thread. For the queue's thread. */
    void stop(long drainNanos) throws InterruptedException {
        drainUntilNanos = System.nanoTime() + drainNanos;
        isStopping = true;
        signal.raise();
        try {
            while (thread.isAlive() && System.nanoTime() - drainUntilNanos < DISCONNECT_NANOS) {
                queue.readAhead();
                signal.raise();
                TimeUnit.NANOSECONDS.timedJoin(thread, READ_AHEAD_PAUSE_NANOS);
            }
        } finally {
            isAbandoned = true;
            Connection current = connection;
            if (current != null) {
                current.abort();
            }
            thread.interrupt();
        }
        TimeUnit.NANOSECONDS.timedJoin(thread, DISCONNECT_NANOS / 4);
    }

    private void run() {
        Backoff backoff = new Backoff(() -> ThreadLocalRandom.current().nextDouble());
        try {
            do {
                attempt();
                long untilNanos = System.nanoTime() + backoff.nextPauseNanos(heldNanos);
                while (!isStopping && untilNanos - System.nanoTime() > 0) {
                    signal.await(untilNanos - System.nanoTime());
                }
            } while (!isStopping);
        } catch (InterruptedException abandoned) {
            Thread.currentThread().interrupt();
        }
    }

    private void attempt() throws InterruptedException {
        Connection current = new Connection(signal::raise);
        connection = current;
        heldNanos = 0;
        try {
            if (!isAbandoned) {
                String status = settings.topic(gateway) + Protocol.STATUS_TOPIC;
                current.open(
                        address, settings.access, settings.clientId(gateway), status, shared.payloads.will(gateway));
                shared.health.connected(
                        address, settings.clientId(gateway), current.retains() || !settings.access.retains);
                serve(current);
            }
        } catch (BrokerException failure) {
            boolean flaps = heldNanos > 0 && shortConnections >= 3;
            String hint = " If this goes on, check that no other client has the id " + settings.clientId(gateway)
                    + " (deleting mqtt.gateway.properties gives a gateway a new one), and that the broker allows messages of 16 KiB.";
            report(failure.getMessage() + (flaps ? hint : ""), failure.isRefusal);
        } catch (RuntimeException | LinkageError unforeseen) {
            report("Publishing failed: " + unforeseen, true);
        } catch (Error fatal) {
            report("Publishing failed: " + fatal, true);
            throw fatal;
        } finally {
            current.abort();
        }
    }

    private void serve(Connection current) throws BrokerException, InterruptedException {
        long openedNanos = System.nanoTime();
        queue.rewind();
        shared.trends.rewind();
        Session session = new Session(shared, current, queue, retained, gateway, settings);
        shared.commands.attach(current, settings.topic(gateway));
        try {
            while (true) {
                long waitNanos = session.step(System.nanoTime());
                long leftNanos = isStopping ? drainUntilNanos - System.nanoTime() : Long.MAX_VALUE;
                if (isStopping && (leftNanos <= 0 || (queue.size() == 0 && !shared.commands.hasReply()))) {
                    break;
                }
                signal.await(Math.min(waitNanos, leftNanos));
            }
            session.sayOffline(System.nanoTime());
            while (!session.settle(System.nanoTime())) {
                signal.await(DISCONNECT_NANOS);
            }
            current.disconnect();
        } finally {
            if (!isAbandoned) {
                queue.rewind();
                shared.trends.rewind();
            }
            shared.commands.detach();
            heldNanos = System.nanoTime() - openedNanos;
            shortConnections = heldNanos < Backoff.STEADY_NANOS ? shortConnections + 1 : 0;
        }
    }

    private void report(String why, boolean needsCure) {
        if (!isAbandoned) {
            shared.health.offline("No connection to " + address + ". " + why, needsCure);
        }
    }
}
