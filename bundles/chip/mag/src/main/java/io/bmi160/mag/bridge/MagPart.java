package io.bmi160.mag.bridge;

import io.bmi160.api.commissioning.SelfTestCheck;
import io.bmi160.api.feature.ChipFeature;
import io.bmi160.mag.MagException;
import io.bmi160.mag.MagModel;
import io.bmi160.mag.Magnetometer;
import io.bmi160.mag.calibration.Calibration;
import io.bmi160.mag.calibration.CalibrationFile;
import io.bmi160.mag.calibration.Correction;
import io.bmi160.mag.calibration.StoredCalibration;
import io.bmi160.mag.settings.MagSettings;
import io.bmi160.support.state.StateDirectory;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/** One sensor's magnetometer, outside any framework: its settings, the models on offer, and its calibration. Thread-safe. */
public final class MagPart implements Magnetometer {
    private final String sensor;
    private final StateDirectory state;
    private final CalibrationFile file;
    private final Map<MagModel, String> modelNames = new LinkedHashMap<>();

    private MagSettings settings;
    private StoredCalibration stored;
    private volatile @Nullable MagFeature feature;

    /** Reads the stored calibration of the sensor that the settings name. */
    public MagPart(MagSettings settings, StateDirectory state) {
        this.settings = settings;
        this.state = state;
        sensor = settings.sensor;
        file = new CalibrationFile(state, sensor);
        stored = file.load();
        replan();
    }

    /** Changes to other settings of the same sensor. */
    public synchronized void configure(MagSettings changed) {
        if (!changed.sensor.equals(sensor)) {
            throw new IllegalArgumentException("Settings of " + changed.sensor + " are not for " + sensor);
        }
        settings = changed;
        replan();
    }

    /** Offers a model. Of two with one name the earlier counts, so that a newcomer does not interrupt the stream. */
    public void addModel(MagModel model) {
        String name = model.name().toLowerCase(Locale.ROOT);
        synchronized (this) {
            modelNames.put(model, name);
            replan();
        }
    }

    /** Takes a model away. */
    public synchronized void removeModel(MagModel model) {
        modelNames.remove(model);
        replan();
    }

    /** Turns the magnetometer off. */
    public synchronized void close() {
        Optional.ofNullable(feature).ifPresent(MagFeature::retire);
        feature = null;
    }

    /** Returns what to give the driver; nothing while the rate is 0, and another object after that. */
    public Optional<ChipFeature> feature() {
        return Optional.ofNullable(feature);
    }

    /** Returns what has been done to the newest samples; nothing before the first. */
    public Optional<Correction> correction() {
        return Optional.ofNullable(feature).flatMap(MagFeature::correction);
    }

    /** Returns why the magnetometer does not stream, if that is known. */
    public Optional<String> problem() {
        MagFeature current = feature;
        return current == null ? Optional.of(isOff()) : current.problem();
    }

    /** Returns the directory that the calibration is kept in. */
    public StateDirectory state() {
        return state;
    }

    /** Returns the file, to read. */
    public CalibrationFile calibrationFile() {
        return file;
    }

    /** Stores a calibration, and applies it if that worked. */
    public synchronized void calibrate(Calibration calibration) throws IOException {
        try {
            file.store(calibration);
        } finally {
            reload();
        }
    }

    /** Goes back to uncalibrated readings, and returns whether there was a file. */
    public synchronized boolean clearCalibration() throws IOException {
        try {
            return file.clear();
        } finally {
            reload();
        }
    }

    @Override
    public String sensor() {
        return sensor;
    }

    @Override
    public synchronized Future<List<SelfTestCheck>> selfTest() {
        MagFeature current = feature;
        if (current != null) {
            return current.selfTest();
        }
        CompletableFuture<List<SelfTestCheck>> refused = new CompletableFuture<>();
        refused.completeExceptionally(new MagException(isOff()));
        return refused;
    }

    /** What is in force is what the next start would read, even after a write that failed half-way. */
    private void reload() {
        stored = file.load();
        replan();
    }

    private void replan() {
        Map<String, MagModel> modelsByName = new HashMap<>();
        modelNames.forEach((model, name) -> modelsByName.putIfAbsent(name, model));
        Plan plan = new Plan(settings, modelsByName, stored);
        MagFeature current = feature;
        if (settings.rateHz == 0) {
            close();
        } else if (current == null) {
            feature = new MagFeature(plan);
        } else {
            current.follow(plan);
        }
    }

    private String isOff() {
        return "The magnetometer of " + sensor + " is off. Set rate.hz of io.bmi160.mag above 0.";
    }
}
