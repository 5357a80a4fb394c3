package io.bmi160.mag.bridge;

import io.bmi160.api.commissioning.SelfTestCheck;
import io.bmi160.api.feature.ChipFeature;
import io.bmi160.kit.part.SensorPart;
import io.bmi160.mag.MagException;
import io.bmi160.mag.MagModel;
import io.bmi160.mag.Magnetometer;
import io.bmi160.mag.bmm150.Bmm150;
import io.bmi160.mag.calibration.Calibration;
import io.bmi160.mag.calibration.CalibrationFormat;
import io.bmi160.mag.calibration.Correction;
import io.bmi160.mag.settings.MagSettings;
import io.bmi160.support.state.StateDirectory;
import io.bmi160.support.state.StoredValue;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/** One sensor's magnetometer, outside any framework: its settings, the models on offer, and its calibration. Thread-safe. */
public final class MagPart implements SensorPart<MagSettings>, Magnetometer {
    private final String sensor;
    private final StoredValue<Calibration> stored;
    private final Map<MagModel, String> modelNames = new LinkedHashMap<>();

    private MagSettings settings;
    private volatile @Nullable MagFeature feature;

    /** Reads the stored calibration of the sensor that the settings name. */
    public MagPart(MagSettings settings, StateDirectory state) {
        this.settings = settings;
        sensor = settings.sensor;
        stored = CalibrationFormat.open(state, sensor);
        addModel(new Bmm150());
    }

    @Override
    public synchronized void configure(MagSettings changed) {
        settings = changed;
        replan();
    }

    /** Offers a model besides the BMM150. */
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
    @Override
    public synchronized void close() {
        Optional.ofNullable(feature).ifPresent(MagFeature::cancelSelfTests);
        feature = null;
    }

    /** Returns what to give the driver; nothing while the rate is 0, and another object after that. */
    @Override
    public Optional<ChipFeature> chipFeature() {
        return feature();
    }

    /** Returns {@link #chipFeature}. */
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

    /** Returns the calibration's file. Change it with {@link #calibrate}. */
    public StoredValue<Calibration> calibrationFile() {
        return stored;
    }

    /** Stores and applies a calibration, or removes the stored one. Returns whether there was a file. */
    public synchronized boolean calibrate(Optional<Calibration> calibration) throws IOException {
        try {
            return stored.replace(calibration);
        } finally {
            // A write can fail and be in force even so.
            replan();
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

    private void replan() {
        MagPlan plan = new MagPlan(settings, modelNames, stored);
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
        return "The magnetometer of " + sensor + " is off. Set rate.hz of " + MagSettings.PID + " above 0.";
    }
}
