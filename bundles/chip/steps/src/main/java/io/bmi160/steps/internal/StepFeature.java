package io.bmi160.steps.internal;

import io.bmi160.api.Bmi160;
import io.bmi160.api.feature.AccelNeed;
import io.bmi160.api.feature.ChipAccess;
import io.bmi160.api.feature.ChipFeature;
import io.bmi160.api.feature.ChipReader;
import io.bmi160.api.feature.ChipSettings;
import io.bmi160.api.feature.Demands;
import io.bmi160.api.feature.FeatureHost;
import io.bmi160.api.reading.Reading;
import io.bmi160.api.reading.ReadingSpec;
import io.bmi160.kit.part.SensorPart;
import io.bmi160.steps.StepCounter;
import io.bmi160.steps.StepTotal;
import io.bmi160.support.config.ConfigValues;
import io.bmi160.support.state.StateDirectory;
import java.io.IOException;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The step counter of one sensor name, without a framework. */
public final class StepFeature implements SensorPart<StepsSettings>, ChipFeature, StepCounter {
    static final ReadingSpec STEPS = ReadingSpec.counter(
                    "steps", "The total of steps, which is missing while the sensor is down")
            .asHeadline("Steps");
    static final ReadingSpec COMPLETE = ReadingSpec.flag("steps.complete", "Whether the total has all earlier steps");

    private static final Logger LOG = LoggerFactory.getLogger(StepFeature.class);

    /** A reset of the chip loses the steps since the last read. */
    private static final long READ_NANOS = TimeUnit.MILLISECONDS.toNanos(250);

    /** Rarer, since each read wakes the accelerometer. */
    private static final long LOW_POWER_READ_NANOS = TimeUnit.SECONDS.toNanos(1);

    private static final int TICKS_PER_SECOND = 4;
    private static final int LONGEST_RETRY_SECONDS = 60;

    private final Supplier<Optional<String>> whyDown;
    private final TotalStore store;
    private final ChipCounter counter = new ChipCounter();
    private final List<ReadRequest> requests = new CopyOnWriteArrayList<>();
    private volatile StepsSettings settings;
    private volatile @Nullable FeatureHost host;
    private volatile boolean hasTriedDisk;
    private int ticksUntilSave = Integer.MAX_VALUE;

    // These belong to the chip's thread.
    private @Nullable TotalReporter reporter;
    private double accelRateHz;
    private boolean lowPower;

    StepFeature(StepsSettings settings, Supplier<Optional<String>> whyDown, StateDirectory state) {
        this.settings = settings;
        this.whyDown = whyDown;
        store = new TotalStore(state, settings.sensor);
    }

    /** Reads a sensor's stored total, and goes on from there with the default settings. */
    public static StepFeature open(String sensor, StateDirectory state) {
        return new StepFeature(
                new StepsSettings(new ConfigValues(Collections.singletonMap(Bmi160.SENSOR, sensor))),
                Optional::empty,
                state);
    }

    @Override
    public void configure(StepsSettings changed) {
        settings = changed;
        refresh();
    }

    @Override
    public Optional<ChipFeature> chipFeature() {
        return Optional.of(this);
    }

    /** The total is missing while the sensor is down, since steps then go uncounted. */
    @Override
    public List<Reading> readings() {
        Total total = store.total();
        Instant now = Instant.now();
        return Arrays.asList(
                whyDown.get()
                        .map(problem -> Reading.missing(STEPS, now, problem))
                        .orElseGet(() -> Reading.of(STEPS, now, total.steps())),
                Reading.of(COMPLETE, now, total.isComplete()));
    }

    @Override
    public Optional<String> whySilent(String eventType) {
        return whyDown.get();
    }

    /** Saves one interval after a new step. A longer interval begins with the next save, so that no change puts one off. */
    @Override
    public void tick() {
        int seconds = Math.min(
                settings.saveIntervalSeconds, store.hasDiskProblem() ? LONGEST_RETRY_SECONDS : Integer.MAX_VALUE);
        ticksUntilSave =
                store.needsSaving() ? Math.min(ticksUntilSave, seconds * TICKS_PER_SECOND) - 1 : Integer.MAX_VALUE;
        if (ticksUntilSave == 0) {
            ticksUntilSave = Integer.MAX_VALUE;
            save();
        }
    }

    /** Has the chip read after a delay on its own clock. There is no result while the sensor is down. */
    Future<Total> readAfter(long delayNanos) {
        ReadRequest request = new ReadRequest(delayNanos);
        requests.removeIf(earlier -> earlier.result.isDone());
        requests.add(request);
        refresh();
        return request.result;
    }

    /** Returns the total's problem once a save has been tried, so that a short command learns of a bad disk. */
    Optional<String> checkedProblem() {
        if (!hasTriedDisk) {
            save();
        }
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
    public Total total() {
        return store.total();
    }

    @Override
    public StepTotal reset() throws IOException {
        Total before = store.reset();
        LOG.info("{}: the total of {} was reset.", sensor(), before);
        refresh();
        return before;
    }

    @Override
    public void attach(FeatureHost driver) {
        reporter = new TotalReporter(driver, store.total());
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
        // Requests that come during the read are left to the next one.
        ReadRequest[] pending = requests.toArray(new ReadRequest[0]);
        boolean isFresh = wakeAndRead(chip);
        for (ReadRequest request : pending) {
            long leftNanos = request.nanosLeft(beganNanos);
            if (leftNanos > 0) {
                waitNanos = Math.min(waitNanos, leftNanos);
            } else if (isFresh) {
                request.result.complete(store.total());
                requests.remove(request);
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
        store.close();
    }

    private void save() {
        if (store.needsSaving()) {
            hasTriedDisk = true;
            store.save();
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
        steps.ifPresent(store::add);
        if (reporter != null) {
            reporter.publish(store.total(), earlierNanos, chip.nanoTime());
        }
        report();
        return steps.isPresent();
    }

    private void report() {
        if (reporter != null) {
            reporter.report(store.total(), settings, accelRateHz);
        }
    }

    private void refresh() {
        FeatureHost driver = host;
        if (driver != null) {
            driver.refresh();
        }
    }
}
