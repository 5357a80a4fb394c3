package io.bmi160.driver.feature;

import io.bmi160.api.feature.AccelNeed;
import io.bmi160.api.feature.ChipFeature;
import io.bmi160.api.feature.ChipSettings;
import io.bmi160.api.feature.FeatureHost;
import io.bmi160.driver.acquisition.Acquisition;
import io.bmi160.driver.chip.RegisterBus;
import io.bmi160.driver.interrupt.FlagListener;
import io.bmi160.driver.interrupt.FlagReading;
import io.bmi160.driver.plan.FeatureDemands;
import io.bmi160.driver.plan.Plan;
import io.bmi160.driver.plan.Planner;
import io.bmi160.runtime.Sensor;
import java.io.IOException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One feature that a sensor has taken on, and where it stands. What the feature throws goes no further than this. */
public final class FeatureSlot implements FeatureHost, Planner.Feature, FlagListener {
    private static final Logger LOG = LoggerFactory.getLogger(FeatureSlot.class);
    private static final long REST_NANOS = TimeUnit.SECONDS.toNanos(1);
    /** A feature that always asks for "now" must not have the thread to itself. */
    private static final long SHORTEST_BREAK_NANOS = 100_000;

    /** Which reading of the flags the feature gets next. */
    private enum Flags {
        /** None, until the engines run as it wants them. */
        NOT_YET,
        FIRST,
        FOLLOWING
    }

    final ChipFeature feature;
    /** Empty unless the plan has accepted them. */
    FeatureDemands demands = new FeatureDemands();

    private final String name;
    private final Sensor sensor;
    private final String ownWarning;
    private final String idleWarning;
    private final String bugWarning;
    private volatile boolean refreshed = true;
    private @Nullable Map<String, String> reported;
    private boolean isAccepted;
    private boolean isRefused;
    private boolean isReleased;
    private boolean isAttached;
    private boolean failedToDeclare;
    /** Whether the feature has been told that it knows nothing of the chip as it is now. */
    private boolean restarted;

    private Flags flags = Flags.NOT_YET;
    private long workNanos;
    private boolean expectsMagStream;
    /** It has thrown, and is left alone until {@link #workNanos}. */
    private boolean isResting;

    private boolean bugWasLogged;

    FeatureSlot(ChipFeature feature, Sensor sensor) {
        this.feature = feature;
        this.sensor = sensor;
        name = feature.name();
        ownWarning = "from " + name;
        idleWarning = "idle " + name;
        bugWarning = "a bug in " + name;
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
        if (!isReleased && !isRefused) {
            sensor.board.setFeature(name, values);
        }
    }

    @Override
    public void warn(String message) {
        if (!isReleased) {
            sensor.warnings.raise(ownWarning, message);
        }
    }

    @Override
    public void clearWarning() {
        sensor.warnings.clear(ownWarning, "The trouble with " + name + " is over.");
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public AccelNeed accelNeed() {
        refreshed = false;
        failedToDeclare = false;
        try {
            if (!isAttached) {
                feature.attach(this);
                isAttached = true;
            }
            return Objects.requireNonNull(feature.accelNeed());
        } catch (RuntimeException | LinkageError thrown) {
            failedToDeclare = true;
            fail(thrown);
            return AccelNeed.NONE;
        }
    }

    @Override
    public @Nullable FeatureDemands declare(ChipSettings chip) {
        FeatureDemands declared = new FeatureDemands();
        try {
            if (!failedToDeclare) {
                feature.declare(chip, declared);
            }
        } catch (RuntimeException | LinkageError thrown) {
            failedToDeclare = true;
            fail(thrown);
        }
        return failedToDeclare ? null : declared;
    }

    @Override
    public void enginesStarted() {
        flags = Flags.NOT_YET;
    }

    @Override
    public void enginesMatch() {
        flags = isAccepted && flags == Flags.NOT_YET ? Flags.FIRST : flags;
    }

    @Override
    public boolean onFlags(FlagReading reading) {
        if (!demands.hasInterrupts() || flags == Flags.NOT_YET || isResting) {
            return false;
        }
        try {
            restartOnce();
            reading.isFirst = flags == Flags.FIRST;
            flags = Flags.FOLLOWING;
            return feature.onInterruptStatus(reading);
        } catch (RuntimeException | LinkageError thrown) {
            fail(thrown);
            return false;
        }
    }

    /** Returns whether the feature is to be asked for its demands again. */
    boolean needsPlan(long nowNanos) {
        return refreshed || (failedToDeclare && nowNanos - workNanos >= 0);
    }

    /** Takes what a plan has decided about it. */
    void follow(Plan plan, long nowNanos) {
        FeatureDemands accepted = plan.accepted.get(this);
        String refusal = plan.refused.get(this);
        if (accepted != null) {
            demands = accepted;
            isAccepted = true;
            isRefused = false;
            workNanos = isResting ? workNanos : nowNanos;
            sensor.board.setFeature(name, reported);
            sensor.warnings.clear(idleWarning, name + " runs again.");
        } else {
            withdraw();
        }
        if (refusal != null) {
            isRefused = true;
            sensor.board.setFeature(name, Collections.singletonMap("state", "idle"));
            sensor.warnings.raise(idleWarning, name + " is idle. " + refusal);
        }
    }

    boolean isDue(Acquisition chip) {
        noticeMagFailure(chip);
        return isAccepted && chip.bus.nanoTime() - workNanos >= 0 && chip.meets(demands);
    }

    /** Returns the earlier of a time and that at which the feature is to get the bus. */
    long dueNanos(Acquisition chip, long latestNanos) {
        noticeMagFailure(chip);
        return isAccepted && workNanos - latestNanos < 0 && chip.meets(demands) ? workNanos : latestNanos;
    }

    /** Gives the feature the bus. Only the bus's own failures are thrown, and the feature then stays due. */
    void work(Acquisition chip) throws IOException {
        FeatureAccess access = new FeatureAccess(chip, this);
        isResting = false;
        try {
            restartOnce();
            long askedNanos = feature.work(access);
            access.end();
            long earliestNanos = chip.bus.nanoTime() + SHORTEST_BREAK_NANOS;
            if (!isResting) {
                workNanos = askedNanos - earliestNanos < 0 ? earliestNanos : askedNanos;
                sensor.warnings.clear(bugWarning, name + " works again.");
            }
        } catch (IOException | RuntimeException | LinkageError thrown) {
            access.end();
            fail(thrown);
        }
        expectsMagStream = access.expectsMagStream();
    }

    /** Gives the feature its last call, if it has had any. It goes whatever happens, so nothing is thrown. */
    void dismiss(Acquisition chip, boolean mayReturn) {
        try {
            if (restarted) {
                chip.serve();
                if (demands.hasMag()) {
                    chip.stopMag(mayReturn);
                }
                leave(new FeatureAccess(chip, this));
            }
        } catch (IOException | RuntimeException | LinkageError failure) {
            chip.suspect();
        } finally {
            withdraw();
        }
    }

    /** The chip is about to be reset. That must go ahead whatever happens here. */
    void salvage(RegisterBus bus) {
        try {
            if (restarted) {
                feature.salvage(new CheckedReader(bus));
            }
        } catch (IOException | RuntimeException | LinkageError failure) {
            LOG.debug("{}: {} could salvage nothing", sensor.sensor(), name, failure);
        }
    }

    /** The chip is no longer kept as the feature wants it. */
    void withdraw() {
        demands = new FeatureDemands();
        isAccepted = false;
        restarted = false;
        expectsMagStream = false;
        flags = Flags.NOT_YET;
    }

    /** Takes down all that the feature has shown. */
    void release() {
        isReleased = true;
        sensor.board.setFeature(name, null);
        Stream.of(ownWarning, idleWarning, bugWarning).forEach(sensor.warnings::drop);
    }

    /** The feature's converter has thrown, as it may for each sample. */
    void failOnce(Throwable thrown) {
        if (!isResting) {
            fail(thrown);
        }
    }

    private void leave(FeatureAccess access) throws IOException {
        try {
            feature.leave(access);
        } catch (IOException | RuntimeException | LinkageError thrown) {
            access.end();
            fail(thrown);
        }
        access.end();
    }

    private void noticeMagFailure(Acquisition chip) {
        if (expectsMagStream && !chip.isMagStreaming()) {
            expectsMagStream = false;
            workNanos = isResting ? workNanos : chip.bus.nanoTime();
        }
    }

    private void restartOnce() {
        if (!restarted) {
            feature.restart();
            restarted = true;
        }
    }

    private void fail(Throwable thrown) {
        isResting = true;
        refreshed = false;
        workNanos = sensor.clock().nanoTime() + REST_NANOS;
        sensor.warnings.raise(
                bugWarning, name + " failed with " + thrown + ". Report that to its makers. The driver keeps trying.");
        if (!bugWasLogged) {
            bugWasLogged = true;
            LOG.error("{}: {} threw an exception.", sensor.sensor(), name, thrown);
        }
    }
}
