package io.bmi160.commissioning.command;

import io.bmi160.api.Vector3;
import io.bmi160.api.command.Command;
import io.bmi160.api.command.CommandException;
import io.bmi160.api.command.CommandSpec;
import io.bmi160.api.command.Invocation;
import io.bmi160.api.commissioning.CalibrationResult;
import io.bmi160.api.commissioning.CommissioningException;
import io.bmi160.api.commissioning.Face;
import io.bmi160.commissioning.ChipCommand;
import io.bmi160.commissioning.Commissioner;
import io.bmi160.commissioning.measure.Faces;
import io.bmi160.commissioning.measure.Units;
import java.util.Map;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;

/** {@code calibrate [--up FACE] [--gyro-only]}. */
@Component(service = Command.class, configurationPolicy = ConfigurationPolicy.IGNORE)
public final class CalibrateCommand extends ChipCommand {
    private static final String UP = "--up";
    private static final String GYRO_ONLY = "--gyro-only";

    /** Called by Declarative Services. */
    public CalibrateCommand() {
        super(CommandSpec.of("calibrate", "Measure and store the offsets of a sensor that lies still and level")
                .withOption(UP, "FACE", "the axis that points up, such as +z or -x; otherwise it is detected")
                .withFlag(GYRO_ONLY, "leave the accelerometer as it is; any attitude will do")
                .withRemoteUse());
    }

    @Override
    protected int perform(Invocation invocation) throws CommandException, CommissioningException, InterruptedException {
        Optional<Face> up = statedFace(invocation);
        Commissioner sensor = Commissioner.of(invocation.runningSensor());
        invocation.progress("Keep the sensor still.");
        CalibrationResult found = invocation.has(GYRO_ONLY)
                ? sensor.calibrateGyro()
                : up.isPresent() ? sensor.calibrate(up.get()) : sensor.calibrate();
        Optional<Vector3> accelLeft = found.accelResidualMps2().map(Units::milliG);
        Vector3 gyroLeft = Units.degreesPerSecond(found.gyroResidualRadps());
        Map<String, Object> result = newResult(sensor);
        result.put("up", found.up().map(Faces::label));
        result.putAll(result(found.offsets()));
        result.put("accel_residual_mg", accelLeft);
        result.put("gyro_residual_dps", gyroLeft);
        invocation.print(
                result,
                "offsets     " + Units.text(found.offsets()) + "\nerror left  "
                        + accelLeft
                                .map(left -> "accel " + Units.text(left) + " mg, ")
                                .orElse("")
                        + "gyro " + Units.text(gyroLeft) + " deg/s\n"
                        + found.up()
                                .map(face ->
                                        "Calibrated with " + Faces.label(face) + " taken as exactly up, and stored.")
                                .orElse("The gyroscope is calibrated, and that is stored."));
        return DONE;
    }

    private static Optional<Face> statedFace(Invocation invocation) throws CommandException {
        Optional<String> typed = plainText(invocation, UP);
        if (!typed.isPresent()) {
            return Optional.empty();
        }
        if (invocation.has(GYRO_ONLY)) {
            throw CommandException.wrongUsage("The gyroscope needs no face. Give --up or --gyro-only, not both.");
        }
        for (Face face : Face.values()) {
            if (Faces.label(face).equals(typed.get()) || Faces.label(face).equals("+" + typed.get())) {
                return Optional.of(face);
            }
        }
        throw CommandException.wrongUsage("--up takes +x, -x, +y, -y, +z or -z, not '" + typed.get() + "'.");
    }
}
