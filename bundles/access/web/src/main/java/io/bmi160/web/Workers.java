package io.bmi160.web;

import io.bmi160.support.thread.Daemons;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;

/**
 * The server's threads, and what keeps clients from holding them.
 *
 * <p>The JDK's server reads and writes on these threads with no time limit, and its own limits are system properties that would
 * bind every server in the JVM. But an interrupt closes the socket that a thread is blocked on, so that is how a client is dropped.
 */
final class Workers implements Executor, AutoCloseable {
    static final int THREADS = 16;
    static final int MOST_WAITING = 64;
    /** How long a client may keep a thread waiting. */
    static final long TIMEOUT_NANOS = TimeUnit.SECONDS.toNanos(10);
    /** The same while other clients wait for a thread. */
    static final long CROWDED_TIMEOUT_NANOS = TimeUnit.MILLISECONDS.toNanos(500);

    private final LongSupplier clockNanos;
    private final ThreadPoolExecutor pool;
    private final Deque<Runnable> waiting = new ArrayDeque<>();
    private final Map<Thread, Job> jobs = new HashMap<>();

    Workers(LongSupplier clockNanos) {
        this.clockNanos = clockNanos;
        pool = new ThreadPoolExecutor(
                THREADS,
                THREADS,
                30,
                TimeUnit.SECONDS,
                new LinkedBlockingQueue<>(),
                Daemons.named("bmi160-web-client"));
        pool.allowCoreThreadTimeOut(true);
    }

    /** Takes a connection on which a request has begun to arrive. */
    @Override
    public void execute(Runnable exchange) {
        Runnable surplus;
        synchronized (this) {
            waiting.addLast(exchange);
            if (waiting.size() <= MOST_WAITING && !pool.isShutdown()) {
                pool.execute(this::serveNewest);
                return;
            }
            surplus = waiting.removeFirst();
        }
        // Its first read then fails, and the server closes and forgets the connection.
        // Throwing would leak it on Java 8.
        Thread.currentThread().interrupt();
        try {
            surplus.run();
        } finally {
            Thread.interrupted();
        }
    }

    /** The newest goes first, so that it need not wait until every stalled one before it has been found out. */
    private void serveNewest() {
        Runnable exchange;
        synchronized (this) {
            exchange = waiting.pollLast();
            if (exchange == null) {
                return;
            }
            jobs.put(Thread.currentThread(), new Job(clockNanos.getAsLong()));
        }
        try {
            exchange.run();
        } finally {
            synchronized (this) {
                jobs.remove(Thread.currentThread());
            }
        }
    }

    /** Says that this thread is about to use its socket. */
    synchronized void waitForClient() {
        Job job = jobs.get(Thread.currentThread());
        if (job != null) {
            job.waitsForClient = true;
            job.waitingSinceNanos = clockNanos.getAsLong();
        }
    }

    /** Says that it is done with that. From here on it may call other parts, which must never see an interrupt. */
    synchronized void resume() throws IOException {
        Job job = jobs.get(Thread.currentThread());
        if (job == null || job.dropped) {
            throw new InterruptedIOException("The client was dropped");
        }
        job.waitsForClient = false;
    }

    /** Drops the clients that have had their time. Call it several times a second. */
    synchronized void dropStalled() {
        long now = clockNanos.getAsLong();
        long free = THREADS - jobs.values().stream().filter(job -> !job.dropped).count();
        long wanted = waiting.size() - free;
        List<Job> longestStalledFirst = jobs.values().stream()
                .filter(job -> job.waitsForClient && !job.dropped)
                .sorted(Comparator.comparingLong(job -> job.waitingSinceNanos - now))
                .collect(Collectors.toList());
        for (Job job : longestStalledFirst) {
            if (now - job.waitingSinceNanos >= (wanted > 0 ? CROWDED_TIMEOUT_NANOS : TIMEOUT_NANOS)) {
                job.drop();
                wanted--;
            }
        }
        // Downloads that trickle never stall. They give way only if nothing else can.
        boolean allTrickle = jobs.values().stream().allMatch(job -> now - job.startNanos >= TIMEOUT_NANOS);
        if (wanted > 0 && allTrickle && !longestStalledFirst.isEmpty()) {
            longestStalledFirst.get(0).drop();
        }
    }

    /** Returns the number of requests that are being served or wait for it. */
    synchronized int load() {
        return jobs.size() + waiting.size();
    }

    /** The server closes the sockets, which ends the threads. */
    @Override
    public synchronized void close() {
        waiting.clear();
        pool.shutdown();
    }

    /** One request on one thread. It begins by waiting for the rest of the request. */
    private static final class Job {
        final Thread thread = Thread.currentThread();
        final long startNanos;
        long waitingSinceNanos;
        boolean waitsForClient = true;
        boolean dropped;

        Job(long startNanos) {
            this.startNanos = startNanos;
            waitingSinceNanos = startNanos;
        }

        void drop() {
            dropped = true;
            thread.interrupt();
        }
    }
}
