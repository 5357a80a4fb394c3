package io.bmi160.driver.feature;

import io.bmi160.api.feature.ChipFeature;
import io.bmi160.api.feature.FeatureHost;
import io.bmi160.runtime.Sensor;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One feature that a sensor has taken on, and where it stands. */
final class FeatureSlot implements FeatureHost {
    static final long REST_NANOS = TimeUnit.SECONDS.toNanos(1);
    private static final Logger LOG = LoggerFactory.getLogger(FeatureSlot.class);

    /** Which look at the flags the feature gets next. */
    enum Flags {
        /** None, until the engines run as it wants them. */
        NOT_YET,
        FIRST,
        FOLLOWING
    }

    final ChipFeature feature;
    final String name;
    private final Sensor sensor;
    private final String own;
    private final String refusal;
    private final String bug;
    volatile boolean refreshed;
    FeatureDemands demands = new FeatureDemands();
    /** Whether the feature has been told that it knows nothing of the chip as it is now. */
    boolean restarted;

    Flags flags = Flags.NOT_YET;
    long workNanos;
    private @Nullable Map<String, String> reported;
    private boolean refused;
    private boolean attached;
    private boolean resting;
    private boolean bugWasLogged;
    private boolean released;

    FeatureSlot(ChipFeature feature, Sensor sensor) {
        this.feature = feature;
        this.sensor = sensor;
        name = feature.name();
        own = "from " + name;
        refusal = "about " + name;
        bug = "a bug in " + name;
    }

    @Override
    public void refresh() {
        refreshed = true;
        sensor.wake();
    }

    @Override
    public void publish(String type, long timeNanos, long uncertaintyNanos, Map<String, ?> details) {
        sensor.publish(type, timeNanos, uncertaintyNanos, details);
    }

    @Override
    public void report(Map<String, String> values) {
        reported = new LinkedHashMap<>(values);
        if (!released && !refused) {
            sensor.board.setFeature(name, values);
        }
    }

    @Override
    public void warn(String message) {
        if (!released) {
            sensor.warnings.raise(own, message);
        }
    }

    @Override
    public void clearWarning() {
        sensor.warnings.clear(own, "The trouble with " + name + " is over.");
    }

    void attachOnce() {
        if (!attached) {
            feature.attach(this);
            attached = true;
        }
    }

    void restartOnce() {
        if (!restarted) {
            feature.restart();
            restarted = true;
        }
    }

    void accept(FeatureDemands declared, long nowNanos) {
        demands = declared;
        refused = false;
        sensor.board.setFeature(name, reported);
        workNanos = resting ? workNanos : nowNanos;
        sensor.warnings.clear(refusal, name + " runs again.");
    }

    void refuse(String reason) {
        withdraw();
        refused = true;
        sensor.board.setFeature(name, Collections.singletonMap("state", "idle"));
        sensor.warnings.raise(refusal, name + " is idle. " + reason);
    }

    /** The chip is no longer kept as the feature wants it. */
    void withdraw() {
        demands = new FeatureDemands();
        restarted = false;
        flags = Flags.NOT_YET;
    }

    /** The feature has thrown, and is left alone for a while. */
    void fail(Throwable thrown) {
        resting = true;
        refreshed = false;
        workNanos = sensor.clock().nanoTime() + REST_NANOS;
        sensor.warnings.raise(
                bug, name + " failed with " + thrown + ". Report that to its makers. The driver keeps trying.");
        if (!bugWasLogged) {
            bugWasLogged = true;
            LOG.error("{}: {} threw an exception.", sensor.sensor(), name, thrown);
        }
    }

    boolean isResting() {
        return resting;
    }

    /** The rest is over, and the feature is about to be called. */
    void endRest() {
        resting = false;
    }

    void noteSuccess() {
        if (!resting) {
            sensor.warnings.clear(bug, name + " works again.");
        }
    }

    /** Takes down all that the feature has posted. */
    void release() {
        released = true;
        withdraw();
        sensor.board.setFeature(name, null);
        sensor.warnings.drop(own);
        sensor.warnings.drop(refusal);
        sensor.warnings.drop(bug);
    }
}
