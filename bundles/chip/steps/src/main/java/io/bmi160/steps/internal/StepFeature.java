package io.bmi160.steps.internal;

import io.bmi160.api.Bmi160;
import io.bmi160.api.feature.AccelNeed;
import io.bmi160.api.feature.ChipAccess;
import io.bmi160.api.feature.ChipFeature;
import io.bmi160.api.feature.ChipReader;
import io.bmi160.api.feature.ChipSettings;
import io.bmi160.api.feature.Demands;
import io.bmi160.api.feature.FeatureHost;
import io.bmi160.steps.StepCounter;
import io.bmi160.steps.StepTotal;
import io.bmi160.support.config.CheckedConfig;
import io.bmi160.support.state.StateDirectory;
import java.io.IOException;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The step counter of one sensor name, without a framework. */
public final class StepFeature implements ChipFeature, StepCounter, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(StepFeature.class);

    /** A reset of the chip loses the steps since the last read. */
    private static final long READ_NANOS = TimeUnit.MILLISECONDS.toNanos(250);

    /** Rarer, since each read wakes the accelerometer. */
    private static final long LOW_POWER_READ_NANOS = TimeUnit.SECONDS.toNanos(1);

    final StateDirectory state;

    private final Tally tally;
    private final Saver saver;
    private final ChipCounter counter = new ChipCounter();
    private final List<Look> looks = new CopyOnWriteArrayList<>();
    private volatile StepsSettings settings;
    private volatile @Nullable FeatureHost host;

    // These belong to the chip's thread.
    private @Nullable Announcer announcer;
    private double accelRateHz;
    private boolean lowPower;

    StepFeature(StepsSettings settings, StateDirectory state, Alarm alarm) {
        this.settings = settings;
        this.state = state;
        tally = new Tally(state.checked("steps." + settings.sensor, StoredTotal.FORMAT_VERSION));
        saver = new Saver(tally, state, alarm, settings.saveIntervalSeconds);
        tally.load(state.savesByItself());
        saver.planIfNeeded();
    }

    /** Reads a sensor's stored total, and goes on from there with the default settings. */
    public static StepFeature open(String sensor, StateDirectory state) {
        return open(
                new CheckedConfig<>(Collections.singletonMap(Bmi160.SENSOR, sensor), StepsSettings::new).settings(),
                state);
    }

    static StepFeature open(StepsSettings settings, StateDirectory state) {
        return new StepFeature(settings, state, new ThreadAlarm("bmi160-" + settings.sensor + "-steps"));
    }

    /** Finds a sensor's counter. Of two with one name, the driver takes only one. */
    static Optional<StepFeature> inUse(List<StepCounter> counters, String sensor) {
        return counters.stream()
                .filter(counter ->
                        counter instanceof StepFeature && counter.sensor().equals(sensor))
                .map(StepFeature.class::cast)
                .max(Comparator.comparing(feature -> feature.host != null));
    }

    /** Takes other settings with the same sensor name. */
    void configure(StepsSettings changed) {
        settings = changed;
        saver.setInterval(changed.saveIntervalSeconds);
        refresh();
    }

    /** Has the chip read after a delay on its own clock. There is no result while the sensor is down. */
    Future<Total> readAfter(long delayNanos) {
        Look look = new Look(delayNanos);
        looks.removeIf(earlier -> earlier.result.isDone());
        looks.add(look);
        refresh();
        return look.result;
    }

    Total lastTotal() {
        return tally.total();
    }

    /** Returns the total's problem, once the disk has been tried. */
    Optional<String> checkedProblem() {
        saver.tryDiskOnce();
        return total().problem();
    }

    @Override
    public String sensor() {
        return settings.sensor;
    }

    @Override
    public String name() {
        return "steps";
    }

    @Override
    public StepTotal total() {
        return tally.total();
    }

    @Override
    public StepTotal reset() throws IOException {
        Total before = tally.reset();
        LOG.info("{}: the total of {} was reset.", sensor(), before);
        saver.planIfNeeded();
        refresh();
        return before;
    }

    @Override
    public void attach(FeatureHost driver) {
        announcer = new Announcer(driver, tally.total());
        host = driver;
    }

    @Override
    public AccelNeed accelNeed() {
        return AccelNeed.LOW_POWER;
    }

    @Override
    public void declare(ChipSettings chip, Demands demands) {
        accelRateHz = chip.accelRateHz();
        lowPower = chip.isAccelUndersampled();
        ChipCounter.declare(settings.mode, demands);
        report();
    }

    @Override
    public void restart() {
        counter.forget();
    }

    @Override
    public long work(ChipAccess chip) throws IOException {
        long beganNanos = chip.nanoTime();
        long waitNanos = lowPower ? LOW_POWER_READ_NANOS : READ_NANOS;
        // Wishes that come during the read are left to the next one.
        Look[] wishes = looks.toArray(new Look[0]);
        boolean isFresh = wakeAndRead(chip);
        for (Look look : wishes) {
            long leftNanos = look.nanosLeft(beganNanos);
            if (leftNanos > 0) {
                waitNanos = Math.min(waitNanos, leftNanos);
            } else if (isFresh) {
                look.result.complete(tally.total());
                looks.remove(look);
            }
        }
        return beganNanos + waitNanos;
    }

    @Override
    public void leave(ChipAccess chip) throws IOException {
        wakeAndRead(chip);
    }

    /** The chip counts on while the bus is down, and recovery would wipe those steps. */
    @Override
    public void salvage(ChipReader chip) throws IOException {
        read(chip);
    }

    /** Saves the total. The driver must have let go, or its last steps come too late. */
    @Override
    public void close() {
        saver.close();
        if (tally.unsaved() > 0 && state.savesByItself()) {
            LOG.error("{}: the last {} steps could not be saved, and are lost.", sensor(), tally.unsaved());
        }
    }

    /** The datasheet recommends normal mode for a current count. */
    private boolean wakeAndRead(ChipAccess chip) throws IOException {
        chip.wakeAccel();
        return read(chip);
    }

    private boolean read(ChipReader chip) throws IOException {
        long earlierNanos = counter.countsFromNanos(chip.nanoTime());
        OptionalInt steps = counter.takeNewSteps(chip);
        if (steps.orElse(0) > 0) {
            tally.add(steps.getAsInt());
            saver.planIfNeeded();
        }
        if (announcer != null) {
            announcer.publish(tally.total(), earlierNanos, chip.nanoTime());
        }
        report();
        return steps.isPresent();
    }

    private void report() {
        if (announcer != null) {
            announcer.report(tally.total(), settings, accelRateHz);
        }
    }

    private void refresh() {
        FeatureHost driver = host;
        if (driver != null) {
            driver.refresh();
        }
    }
}
