package io.bmi160.driver.commission;

import io.bmi160.api.commissioning.CalibrationResult;
import io.bmi160.api.commissioning.Commissioning;
import io.bmi160.api.commissioning.CommissioningException;
import io.bmi160.api.commissioning.Face;
import io.bmi160.api.commissioning.Offsets;
import io.bmi160.api.commissioning.SelfTestCheck;
import io.bmi160.api.commissioning.SelfTestResult;
import io.bmi160.api.feature.ChipFeature;
import io.bmi160.driver.chip.BareChip;
import io.bmi160.driver.chip.RegisterBus;
import io.bmi160.driver.job.ChipJob;
import io.bmi160.driver.job.ChipJobs;
import io.bmi160.driver.settings.Mount;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;

/** One sensor's {@link Commissioning}. It measures on the chip's thread, and stores on the caller's. */
public final class Commissioner implements Commissioning {
    final Nvm nvm;

    private final String sensor;
    private final Adjustments stored;
    private final ChipJobs jobs;
    private final Supplier<List<ChipFeature>> features;

    /** Joins what is stored of a sensor to its chip's thread. */
    public Commissioner(String sensor, Adjustments stored, ChipJobs jobs, Supplier<List<ChipFeature>> features) {
        this.sensor = sensor;
        this.stored = stored;
        this.jobs = jobs;
        this.features = features;
        nvm = new Nvm(stored, jobs);
    }

    @Override
    public String sensor() {
        return sensor;
    }

    @Override
    public SelfTestResult selfTest() throws CommissioningException, InterruptedException {
        List<SelfTestCheck> checks = new ArrayList<>(jobs.takeOver(SelfTest::run));
        checks.addAll(FeatureTests.run(features.get(), jobs));
        return new SelfTestResult(checks);
    }

    @Override
    public CalibrationResult calibrate() throws CommissioningException, InterruptedException {
        return calibrateBy(bus -> compensation(bus).ofBoth(Optional.empty()));
    }

    @Override
    public CalibrationResult calibrate(Face up) throws CommissioningException, InterruptedException {
        Optional<Face> stated = Optional.of(up);
        return calibrateBy(bus -> compensation(bus).ofBoth(stated));
    }

    @Override
    public CalibrationResult calibrateGyro() throws CommissioningException, InterruptedException {
        return calibrateBy(bus -> compensation(bus).ofGyro(stored.onChip()));
    }

    @Override
    public Offsets offsets() throws CommissioningException, InterruptedException {
        return jobs.look(OffsetCounts::read).inSi();
    }

    @Override
    public Optional<Offsets> storedOffsets() {
        return stored.offsets.value().map(OffsetCounts::inSi);
    }

    @Override
    public Offsets setOffsets(Offsets offsets) throws CommissioningException, InterruptedException {
        OffsetCounts counts = OffsetCounts.of(offsets);
        store(stored.offsets, Optional.of(counts));
        return counts.inSi();
    }

    @Override
    public boolean clearOffsets() throws CommissioningException, InterruptedException {
        return store(stored.offsets, Optional.empty());
    }

    @Override
    public double level() throws CommissioningException, InterruptedException {
        stored.level.startSaving();
        Level level = jobs.takeOver(bus -> Level.measure(new BareChip(bus, jobs::isClosed), stored.onChip()));
        store(stored.level, Optional.of(level));
        return stored.tiltRadians(level);
    }

    @Override
    public OptionalDouble levelRadians() {
        return stored.level
                .value()
                .map(level -> OptionalDouble.of(stored.tiltRadians(level)))
                .orElse(OptionalDouble.empty());
    }

    @Override
    public boolean clearLevel() throws CommissioningException, InterruptedException {
        return store(stored.level, Optional.empty());
    }

    Mount mountInForce() {
        return stored.mountInForce();
    }

    private Compensation compensation(RegisterBus bus) {
        return new Compensation(bus, jobs::isClosed, stored.mountInForce());
    }

    private CalibrationResult calibrateBy(ChipJob<Compensated> job)
            throws CommissioningException, InterruptedException {
        stored.offsets.startSaving();
        Compensated found = jobs.takeOver(job);
        store(stored.offsets, Optional.of(found.counts));
        return found;
    }

    private <T> boolean store(StoredItem<T> item, Optional<T> value)
            throws CommissioningException, InterruptedException {
        // Its successor has read the files already, and would not see the change.
        jobs.requireOpen();
        try {
            return item.replace(value);
        } finally {
            stored.noteChange();
            jobs.catchUp();
        }
    }
}
