package io.bmi160.kit.part;

import io.bmi160.api.ConfiguredPart;
import io.bmi160.api.SampleListener;
import io.bmi160.api.SensorStateListener;
import io.bmi160.api.event.SensorEventListener;
import io.bmi160.api.feature.ChipFeature;
import io.bmi160.support.config.NamedService;
import io.bmi160.support.state.StateDirectory;
import io.bmi160.support.thread.Daemons;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One sensor's part, with its services and the thread that ticks it. */
final class RunningPart<S, P extends SensorPart<S>> {
    private static final Logger LOG = LoggerFactory.getLogger(RunningPart.class);
    private static final long TICK_MILLIS = 250;
    /** A disk can hang, and the framework must not hang with it. */
    private static final long PATIENCE_SECONDS = 5;

    private static final long LAST_TICK_SECONDS = 5;

    final ConfiguredPart configuration;
    final P part;
    final StateDirectory state;
    private final SensorServices sensor;
    private final List<NamedService<?>> services = new ArrayList<>();
    private final ScheduledThreadPoolExecutor ticker;
    private @Nullable NamedService<ChipFeature> feature;
    private boolean hasFailed;

    RunningPart(ConfiguredPart configuration, P part, StateDirectory state, SensorServices sensor) {
        this.configuration = configuration;
        this.part = part;
        this.state = state;
        this.sensor = sensor;
        ticker =
                new ScheduledThreadPoolExecutor(1, Daemons.named("bmi160-" + sensor.name + "-" + configuration.part()));
    }

    void start(List<NamedService<?>> own) {
        addIfImplemented(SensorEventListener.class);
        addIfImplemented(SensorStateListener.class);
        addIfImplemented(SampleListener.class);
        services.addAll(own);
        sensor.onLeaving(this::tickNow);
        offerFeature();
        services.forEach(service -> service.publish(sensor.name));
        if (!sensor.hasManualTicks()) {
            Future<?> unused =
                    ticker.scheduleWithFixedDelay(this::tick, TICK_MILLIS, TICK_MILLIS, TimeUnit.MILLISECONDS);
        }
    }

    void configure(S settings) {
        part.configure(settings);
        offerFeature();
    }

    void stop() {
        ticker.shutdown();
        try {
            sensor.close();
            services.forEach(NamedService::withdraw);
            withdrawFeature();
            boolean unused = ticker.awaitTermination(PATIENCE_SECONDS, TimeUnit.SECONDS);
            part.close();
        } catch (InterruptedException impatient) {
            // Files cannot be written while the flag is set.
            part.close();
            Thread.currentThread().interrupt();
        }
    }

    private <T> void addIfImplemented(Class<T> type) {
        if (type.isInstance(part)) {
            services.add(sensor.service(type, type.cast(part)));
        }
    }

    private void offerFeature() {
        Optional<ChipFeature> wanted = part.chipFeature();
        if (!wanted.isPresent()) {
            withdrawFeature();
        } else if (feature == null) {
            feature = sensor.service(ChipFeature.class, wanted.get());
            feature.publish(sensor.name);
        }
    }

    private void withdrawFeature() {
        Optional.ofNullable(feature).ifPresent(NamedService::withdraw);
        feature = null;
    }

    private void tickNow() {
        try {
            ticker.submit(this::tick).get(LAST_TICK_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException impatient) {
            Thread.currentThread().interrupt();
        } catch (RejectedExecutionException | ExecutionException | TimeoutException stoppedOrStuck) {
            LOG.debug("{} {}: no tick before the sensor left", sensor.name, configuration.part(), stoppedOrStuck);
        }
    }

    /** An exception would end the ticks, and with them the watch for a dead sensor. */
    private void tick() {
        try {
            part.tick();
        } catch (RuntimeException | Error failure) {
            if (!hasFailed) {
                LOG.error("{} {}: unexpected failure. It keeps trying.", sensor.name, configuration.part(), failure);
            }
            hasFailed = true;
        }
    }
}
