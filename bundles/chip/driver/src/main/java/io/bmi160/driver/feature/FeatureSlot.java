package io.bmi160.driver.feature;

import io.bmi160.api.feature.ChipFeature;
import io.bmi160.api.feature.FeatureHost;
import io.bmi160.driver.delivery.Event;
import io.bmi160.driver.status.Warning;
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
    private final Outlets outlets;
    private final Warning own;
    private final Warning refusal;
    private final Warning bug;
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

    FeatureSlot(ChipFeature feature, Outlets outlets) {
        this.feature = feature;
        this.outlets = outlets;
        name = feature.name();
        own = Warning.from(name);
        refusal = Warning.about(name);
        bug = Warning.about("a bug in " + name);
    }

    @Override
    public void refresh() {
        refreshed = true;
        outlets.wake.run();
    }

    @Override
    public void publish(String type, long timeNanos, long uncertaintyNanos, Map<String, ?> details) {
        long wallOffsetNanos = outlets.clock.get().wallOffsetNanos();
        outlets.events.accept(new Event(outlets.sensor, type, timeNanos, uncertaintyNanos, wallOffsetNanos, details));
    }

    @Override
    public void report(Map<String, String> values) {
        reported = new LinkedHashMap<>(values);
        if (!released && !refused) {
            outlets.board.setFeature(name, values);
        }
    }

    @Override
    public void warn(String message) {
        if (!released) {
            outlets.log.warn(own, message);
        }
    }

    @Override
    public void clearWarning() {
        outlets.log.cure(own, "The trouble with " + name + " is over.");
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
        outlets.board.setFeature(name, reported);
        workNanos = resting ? workNanos : nowNanos;
        outlets.log.cure(refusal, name + " runs again.");
    }

    void refuse(String reason) {
        withdraw();
        refused = true;
        outlets.board.setFeature(name, Collections.singletonMap("state", "idle"));
        outlets.log.warn(refusal, name + " is idle. " + reason);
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
        workNanos = outlets.clock.get().nanoTime() + REST_NANOS;
        outlets.log.warn(
                bug, name + " failed with " + thrown + ". Report that to its makers. The driver keeps trying.");
        if (!bugWasLogged) {
            bugWasLogged = true;
            LOG.error("{}: {} threw an exception.", outlets.sensor, name, thrown);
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
            outlets.log.cure(bug, name + " works again.");
        }
    }

    /** Takes down all that the feature has posted. */
    void release() {
        released = true;
        withdraw();
        outlets.board.setFeature(name, null);
        outlets.log.dropWarning(own);
        outlets.log.dropWarning(refusal);
        outlets.log.dropWarning(bug);
    }
}
