package io.bmi160.mag.calibration;

import io.bmi160.api.Vector3;
import io.bmi160.api.feature.ChipSettings;
import io.bmi160.mag.settings.AxisMap;
import java.util.Objects;
import java.util.Optional;

/** All that happens to a reading on its way into a batch: calibration, axis map, and the driver's mounting. Immutable. */
public final class Correction {
    private static final Vector3 NO_OFFSET = new Vector3(0, 0, 0);

    /** The model whose readings it is for. */
    public final String model;

    /** It changes with the model, the axis map and the calibration, and is the same after a restart. */
    public final long id;

    public final boolean isCalibrated;

    private final Vector3 offset;
    private final Matrix toChipAxes;
    private final Matrix fromUserAxes;

    /** The calibration must be for this model. */
    public Correction(String model, Optional<Calibration> calibration, AxisMap axes, ChipSettings chip) {
        this.model = model;
        id = Objects.hash(
                model, axes.toString(), calibration.map(Calibration::id).orElse(""));
        isCalibrated = calibration.isPresent();
        offset = calibration.map(known -> known.offsetMicrotesla).orElse(NO_OFFSET);
        toChipAxes = new Matrix(axes::weight)
                .times(calibration.map(known -> known.matrix).orElse(Matrix.IDENTITY));
        fromUserAxes = mounting(chip).times(toChipAxes).inverse();
    }

    /** Turns a reading, in place, into the field along the BMI160's axes. The driver does the rest. */
    public void apply(double[] microtesla) {
        microtesla[0] -= offset.x();
        microtesla[1] -= offset.y();
        microtesla[2] -= offset.z();
        toChipAxes.apply(microtesla);
    }

    /** Turns a batch's sample, in place, back into the reading that it was made of. */
    public void undo(double[] microtesla) {
        fromUserAxes.apply(microtesla);
        microtesla[0] += offset.x();
        microtesla[1] += offset.y();
        microtesla[2] += offset.z();
    }

    private static Matrix mounting(ChipSettings chip) {
        return new Matrix((userAxis, chipAxis) -> {
            Vector3 turned =
                    chip.toUserAxes(new Vector3(chipAxis == 0 ? 1 : 0, chipAxis == 1 ? 1 : 0, chipAxis == 2 ? 1 : 0));
            return new double[] {turned.x(), turned.y(), turned.z()}[userAxis];
        });
    }
}
