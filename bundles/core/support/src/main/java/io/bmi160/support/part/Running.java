package io.bmi160.support.part;

import io.bmi160.api.ConfiguredPart;
import io.bmi160.api.SampleListener;
import io.bmi160.api.event.SensorEventListener;
import io.bmi160.support.config.NamedService;
import io.bmi160.support.state.StateDirectory;
import io.bmi160.support.thread.Daemons;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.osgi.framework.BundleContext;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One analysis with its services and the thread that ticks it. */
final class Running<S, A extends Analysis<S>> {
    private static final Logger LOG = LoggerFactory.getLogger(Running.class);
    private static final long TICK_MILLIS = 250;
    /** A disk can hang, and the framework must not hang with it. */
    private static final long PATIENCE_SECONDS = 5;

    private static final long LAST_TICK_SECONDS = 5;

    final ConfiguredPart part;
    final A analysis;
    final StateDirectory state;

    private final List<NamedService<?>> services = new ArrayList<>();
    private final LeavingPublisher leaving;
    private final ScheduledThreadPoolExecutor ticker;
    private boolean hasFailed;

    Running(ConfiguredPart part, A analysis, StateDirectory state, LeavingPublisher leaving, String threadName) {
        this.part = part;
        this.analysis = analysis;
        this.state = state;
        this.leaving = leaving;
        ticker = new ScheduledThreadPoolExecutor(1, Daemons.named(threadName));
    }

    void start(BundleContext context, String sensor, NamedService<?> own) {
        if (analysis instanceof SensorEventListener) {
            services.add(new NamedService<>(context, SensorEventListener.class, (SensorEventListener) analysis));
        }
        services.add(new NamedService<>(context, SampleListener.class, analysis));
        services.add(own);
        leaving.start(this::tickNow);
        services.forEach(service -> service.publish(sensor));
        Future<?> unused = ticker.scheduleWithFixedDelay(this::tick, TICK_MILLIS, TICK_MILLIS, TimeUnit.MILLISECONDS);
    }

    void stop() {
        ticker.shutdown();
        try {
            leaving.stop();
            services.forEach(NamedService::withdraw);
            boolean unused = ticker.awaitTermination(PATIENCE_SECONDS, TimeUnit.SECONDS);
            analysis.close();
        } catch (InterruptedException impatient) {
            // Files cannot be written while the flag is set.
            analysis.close();
            Thread.currentThread().interrupt();
        }
    }

    private void tickNow() {
        try {
            ticker.submit(this::tick).get(LAST_TICK_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException impatient) {
            Thread.currentThread().interrupt();
        } catch (RejectedExecutionException | ExecutionException | TimeoutException stoppedOrStuck) {
            LOG.debug("{} {}: no tick before the driver left", part.sensor(), part.part(), stoppedOrStuck);
        }
    }

    /** An exception would end the ticks, and with them the watch for a dead sensor. */
    private void tick() {
        try {
            analysis.tick();
        } catch (RuntimeException | Error failure) {
            if (!hasFailed) {
                LOG.error("{} {}: unexpected failure. It keeps trying.", part.sensor(), part.part(), failure);
            }
            hasFailed = true;
        }
    }
}
