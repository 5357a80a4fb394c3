package io.bmi160.commissioning;

import io.bmi160.api.Bmi160;
import io.bmi160.api.Vector3;
import io.bmi160.api.command.CommandException;
import io.bmi160.api.commissioning.CalibrationResult;
import io.bmi160.api.commissioning.Commissioning;
import io.bmi160.api.commissioning.CommissioningException;
import io.bmi160.api.commissioning.Face;
import io.bmi160.api.commissioning.Offsets;
import io.bmi160.api.commissioning.SelfTestCheck;
import io.bmi160.api.commissioning.SelfTestResult;
import io.bmi160.api.feature.ChipFeature;
import io.bmi160.commissioning.measure.BareChip;
import io.bmi160.commissioning.measure.Channel;
import io.bmi160.commissioning.measure.Compensation;
import io.bmi160.commissioning.measure.Levelling;
import io.bmi160.commissioning.measure.SelfTest;
import io.bmi160.driver.calibration.CalibrationStore;
import io.bmi160.driver.calibration.OffsetCounts;
import io.bmi160.driver.chip.RegisterBus;
import io.bmi160.driver.control.ChipControl;
import io.bmi160.driver.control.ChipJob;
import io.bmi160.runtime.Sensor;
import io.bmi160.runtime.axes.Mount;
import io.bmi160.support.state.StoredValue;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;

/** One sensor's {@link Commissioning}. It measures on the chip's thread, and stores on the caller's. */
public final class Commissioner implements Commissioning {
    public final ChipControl chip;
    public final ChipJobs jobs;

    /** Works on a driver. It has no state of its own. */
    public Commissioner(ChipControl chip) {
        this.chip = chip;
        jobs = new ChipJobs(chip);
    }

    /** Returns that of a sensor, for a command, or throws if no driver of this release feeds it. */
    public static Commissioner of(Bmi160 sensor) throws CommandException {
        Optional<ChipControl> chip =
                sensor instanceof Sensor ? ((Sensor) sensor).feeder(ChipControl.class) : Optional.empty();
        if (chip.isPresent()) {
            return new Commissioner(chip.get());
        }
        throw CommandException.failed(
                sensor.status().isSimulated() && !sensor.status().chip().isPresent()
                        ? sensor.sensor()
                                + " is fed from a recording and has no chip. Use --replay in place of --input."
                        : sensor.sensor() + " is run by another revision of io.bmi160.driver. Refresh the bundles.");
    }

    @Override
    public String sensor() {
        return chip.sensor().sensor();
    }

    @Override
    public SelfTestResult selfTest() throws CommissioningException, InterruptedException {
        List<SelfTestCheck> checks = new ArrayList<>(jobs.runExclusively(SelfTest::run));
        Set<String> kinds = new HashSet<>();
        for (ChipFeature feature : chip.features()) {
            // The driver runs only the first of a kind.
            Optional<Future<List<SelfTestCheck>>> test =
                    kinds.add(feature.name()) ? feature.requestSelfTest() : Optional.empty();
            if (test.isPresent()) {
                checks.addAll(await(feature.name(), test.get()));
            }
        }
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
        return calibrateBy(bus -> compensation(bus).ofGyro(chip.store().current().chipOffsets));
    }

    @Override
    public Offsets offsets() throws CommissioningException, InterruptedException {
        return Channel.inSi(jobs.inspect(OffsetCounts::read));
    }

    @Override
    public Optional<Offsets> storedOffsets() {
        return chip.store().offsets.get().map(Channel::inSi);
    }

    @Override
    public Offsets setOffsets(Offsets offsets) throws CommissioningException, InterruptedException {
        OffsetCounts counts = Channel.counts(channel -> channel.of(offsets));
        store(chip.store().offsets, Optional.of(counts));
        return Channel.inSi(counts);
    }

    @Override
    public boolean clearOffsets() throws CommissioningException, InterruptedException {
        return store(chip.store().offsets, Optional.empty());
    }

    @Override
    public double level() throws CommissioningException, InterruptedException {
        Vector3 level = measureInto(
                store -> store.level,
                bus -> Levelling.measure(
                        new BareChip(bus, chip.jobs()::isClosed), chip.store().current().chipOffsets),
                Function.identity());
        return chip.configuredMount()
                .tiltRadians(chip.store().current().chipOffsets.addedTo(level));
    }

    @Override
    public OptionalDouble levelRadians() {
        return chip.store().current().tiltRadians(chip.configuredMount());
    }

    @Override
    public boolean clearLevel() throws CommissioningException, InterruptedException {
        return store(chip.store().level, Optional.empty());
    }

    /** Returns what turns the chip's axes into those of the samples, a stored level included. */
    public Mount mount() {
        return chip.store().current().applyTo(chip.configuredMount());
    }

    private Compensation compensation(RegisterBus bus) {
        return new Compensation(new BareChip(bus, chip.jobs()::isClosed), mount());
    }

    private CalibrationResult calibrateBy(ChipJob<Compensation> job)
            throws CommissioningException, InterruptedException {
        return measureInto(store -> store.offsets, job, Compensation::counts);
    }

    private <R, T> R measureInto(
            Function<CalibrationStore, StoredValue<T>> file, ChipJob<R> job, Function<R, T> toStore)
            throws CommissioningException, InterruptedException {
        try {
            file.apply(chip.store()).requireWritable();
        } catch (IOException failure) {
            throw new CommissioningException(String.valueOf(failure.getMessage()), failure);
        }
        // While the job waits, a simulated chip may take a real one's place, and its store with it.
        AtomicReference<CalibrationStore> ofMeasuredChip = new AtomicReference<>();
        R result = jobs.runExclusively(bus -> {
            ofMeasuredChip.set(chip.store());
            return job.run(bus);
        });
        store(file.apply(ofMeasuredChip.get()), Optional.of(toStore.apply(result)));
        return result;
    }

    private <T> boolean store(StoredValue<T> file, Optional<T> value)
            throws CommissioningException, InterruptedException {
        // The driver's successor has read the files already, and would not see the change.
        if (chip.jobs().isClosed()) {
            throw chip.jobs().stopped();
        }
        try {
            return file.replace(value);
        } catch (IOException failure) {
            throw new CommissioningException(String.valueOf(failure.getMessage()), failure);
        } finally {
            chip.noteStoreChange();
            jobs.catchUp();
        }
    }

    private List<SelfTestCheck> await(String name, Future<List<SelfTestCheck>> test) throws InterruptedException {
        try {
            return jobs.await(test)
                    ? test.get()
                    : failed(name, "Its test did not run. 'status' shows what holds it up.");
        } catch (ExecutionException failure) {
            return failed(
                    name,
                    String.valueOf(Objects.requireNonNull(failure.getCause()).getMessage()));
        } finally {
            test.cancel(false);
        }
    }

    private static List<SelfTestCheck> failed(String name, String problem) {
        return Collections.singletonList(SelfTestCheck.of(name, false).withProblem(problem));
    }
}
