package io.bmi160.mag.bridge;

import io.bmi160.mag.MagException;
import io.bmi160.mag.MagModel;
import io.bmi160.mag.calibration.Calibration;
import io.bmi160.mag.settings.MagSettings;
import io.bmi160.support.state.StoredValue;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;

/** All that other threads hand to the chip's. Immutable. */
final class MagPlan {
    private static final String CALIBRATE = ". Run 'calibrate mag', or 'calibrate mag --clear' to do without.";
    private static final String MOVE_AWAY = ". Make the file readable for this release, or move it away.";

    final MagSettings settings;

    /** The stored calibration, if it is for this model. */
    final Optional<Calibration> calibration;

    /** Why what is stored cannot be used, and the cure. */
    final Optional<String> calibrationProblem;

    private final Map<String, MagModel> modelsByName = new TreeMap<>();

    /** Of two models with one name the earlier counts, so that a newcomer does not interrupt the stream. */
    MagPlan(MagSettings settings, Map<MagModel, String> modelNames, StoredValue<Calibration> stored) {
        this.settings = settings;
        modelNames.forEach((model, name) -> modelsByName.putIfAbsent(name, model));
        calibration = stored.get().filter(found -> found.model.equals(settings.model));
        calibrationProblem = calibration.isPresent()
                ? Optional.empty()
                : whyUnusable(stored).map(cause -> "The magnetometer runs uncalibrated: " + cause);
    }

    MagModel model() throws MagException {
        MagModel model = modelsByName.get(settings.model);
        if (model == null) {
            throw new MagException("No bundle offers the model '" + settings.model
                    + "'. Install the one that does, or set model to one of: "
                    + String.join(", ", modelsByName.keySet()) + ".");
        }
        return model;
    }

    /** Returns whether a stream of the other plan can go on under this one. */
    boolean measuresLike(MagPlan other) {
        return settings.measuresLike(other.settings)
                && Objects.equals(modelsByName.get(settings.model), other.modelsByName.get(settings.model));
    }

    private static Optional<String> whyUnusable(StoredValue<Calibration> stored) {
        if (stored.get().isPresent()) {
            return Optional.of(
                    "the stored calibration is for the model " + stored.get().get().model + CALIBRATE);
        }
        return stored.readProblem().map(cause -> cause + (stored.damagedCopy().isPresent() ? CALIBRATE : MOVE_AWAY));
    }
}
