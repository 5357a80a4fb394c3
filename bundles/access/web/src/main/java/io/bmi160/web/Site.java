package io.bmi160.web;

import io.bmi160.support.thread.Daemons;
import io.bmi160.support.thread.Restarts;
import io.bmi160.support.thread.Signal;
import java.io.IOException;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps a server running on the newest settings. A thread of its own does that, so that no caller waits for a socket. */
final class Site implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Site.class);
    private static final long WATCH_NANOS = 200_000_000;
    private static final long RETRY_NANOS = 2_000_000_000;
    private static final long STOP_MILLIS = 3_000;

    private final Services services;
    private final CommandRuns runs = new CommandRuns();
    private final Function<Recent, Runnable> listen;
    private final Thread thread =
            Daemons.thread(() -> Restarts.run(this::run, () -> this.wanted == null), "bmi160-web");

    private final Signal changed = new Signal();

    /** Null once it is closed. */
    private volatile @Nullable WebSettings wanted;

    private volatile @Nullable String problem;

    /** {@code listen} feeds samples and events to its argument, and returns what ends that. */
    Site(WebSettings settings, Services services, Function<Recent, Runnable> listen) {
        wanted = settings;
        this.services = services;
        this.listen = listen;
        thread.start();
    }

    void configure(WebSettings settings) {
        wanted = settings;
        changed.raise();
    }

    /** Returns why nothing is served. */
    Optional<String> problem() {
        return Optional.ofNullable(problem);
    }

    @Override
    public void close() {
        wanted = null;
        changed.raise();
        runs.close();
        try {
            thread.join(STOP_MILLIS);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private void run() {
        Optional<String> lack = ServerPackage.whyMissing();
        if (lack.isPresent()) {
            report(lack.get());
            return;
        }
        Recent recent = new Recent();
        try {
            for (WebSettings settings = wanted; settings != null; settings = wanted) {
                try {
                    serve(settings, recent);
                } catch (IOException failure) {
                    report("Cannot serve the live page on " + settings.address.getHostAddress() + " port "
                            + settings.port + ": " + failure.getMessage() + ". Set another port or host in "
                            + WebSettings.PID + ", or free this one; it is tried again and again.");
                    changed.await(RETRY_NANOS);
                }
            }
        } catch (InterruptedException | IllegalStateException stopping) {
            LOG.debug("The live page stops with its bundle.", stopping);
        }
    }

    private void serve(WebSettings settings, Recent recent) throws IOException, InterruptedException {
        try (Server server = new Server(settings, services, recent, runs, System::nanoTime)) {
            Runnable stopListening = listen.apply(recent);
            try {
                problem = null;
                LOG.info("The live page is at {}", server.url());
                KuraFirewall.advice(System.getProperty("kura.home"), settings.address, server.port())
                        .ifPresent(advice -> LOG.warn("{}", advice));
                while (settings.equals(wanted)) {
                    changed.await(WATCH_NANOS);
                    server.workers.dropStalled();
                    recent.keepOnly(services.sources.sensorNames());
                }
            } finally {
                stopListening.run();
            }
        }
    }

    private void report(String newProblem) {
        if (!newProblem.equals(problem)) {
            LOG.warn("{}", newProblem);
        }
        problem = newProblem;
    }
}
