package io.bmi160.mag.calibration;

import io.bmi160.support.state.CheckedFile;
import io.bmi160.support.state.DamagedFileException;
import io.bmi160.support.state.StateDirectory;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** One sensor's calibration in the state directory. What cannot be used is never lost, and never applied. */
public final class CalibrationFile {
    private static final int FORMAT_VERSION = 1;
    private static final String AXES = "xyz";

    private final StateDirectory state;
    private final String name;
    private final CheckedFile file;

    /** Touches no file yet. */
    public CalibrationFile(StateDirectory state, String sensor) {
        this.state = state;
        name = "calibration.mag." + sensor;
        file = state.checked(name, FORMAT_VERSION);
    }

    /** Reads the file. A damaged one is copied aside and stays, so that it is reported at every start. */
    public StoredCalibration load() {
        try {
            return StoredCalibration.of(read());
        } catch (DamagedFileException damage) {
            return StoredCalibration.damaged(file.keepCopyAndExplain(damage));
        } catch (IOException failure) {
            return StoredCalibration.unreadable(explained(failure));
        }
    }

    /**
     * Makes sure that nothing is lost if the file is replaced, and returns whether there is one.
     *
     * @throws IOException if it is of a newer release or cannot be read
     */
    public boolean prepareToReplace() throws IOException {
        state.startSaving();
        try {
            return read().isPresent();
        } catch (DamagedFileException damage) {
            file.keepCopy();
            return true;
        } catch (IOException failure) {
            throw new IOException("The calibration cannot be replaced: " + explained(failure), failure);
        }
    }

    /** Replaces the file, and returns when that is on the disk. */
    public void store(Calibration calibration) throws IOException {
        prepareToReplace();
        try {
            file.write(contentOf(calibration));
        } catch (IOException failure) {
            throw new IOException(
                    "Cannot store " + file + " (" + failure + "). Make the state directory writable, or name another.",
                    failure);
        }
    }

    /** Removes the file, and returns whether there was one. */
    public boolean clear() throws IOException {
        boolean existed = prepareToReplace();
        state.delete(name);
        return existed;
    }

    @Override
    public String toString() {
        return file.toString();
    }

    private Optional<Calibration> read() throws IOException {
        Optional<Map<String, String>> content = file.read();
        return content.isPresent() ? Optional.of(parse(content.get())) : Optional.empty();
    }

    private static Map<String, String> contentOf(Calibration calibration) {
        Map<String, String> content = new HashMap<>();
        content.put("model", calibration.model);
        content.put(offsetKey(0), String.valueOf(calibration.offsetMicrotesla.x()));
        content.put(offsetKey(1), String.valueOf(calibration.offsetMicrotesla.y()));
        content.put(offsetKey(2), String.valueOf(calibration.offsetMicrotesla.z()));
        for (int i = 0; i < 9; i++) {
            content.put(matrixKey(i), String.valueOf(calibration.matrix.at(i / 3, i % 3)));
        }
        content.put("field.ut", String.valueOf(calibration.fieldMicrotesla));
        content.put("residual.ut", String.valueOf(calibration.residualMicrotesla));
        content.put("coverage.percent", String.valueOf(calibration.coveragePercent));
        return content;
    }

    /** The check value is right, so only another program's mistake can fail here. */
    private Calibration parse(Map<String, String> content) throws DamagedFileException {
        double[] offset = new double[3];
        for (int axis = 0; axis < offset.length; axis++) {
            offset[axis] = number(content, offsetKey(axis));
        }
        double[] rows = new double[9];
        for (int i = 0; i < rows.length; i++) {
            rows[i] = number(content, matrixKey(i));
        }
        Matrix matrix = new Matrix((row, column) -> rows[3 * row + column]);
        if (!(matrix.determinant() > 0)) {
            throw new DamagedFileException(file + " has a matrix that flattens or mirrors the field");
        }
        String model = content.getOrDefault("model", "");
        if (model.isEmpty()) {
            throw new DamagedFileException(file + " names no model");
        }
        return new Calibration(model, offset, matrix, number(content, "field.ut"), number(content, "residual.ut"), (int)
                number(content, "coverage.percent"));
    }

    private double number(Map<String, String> content, String key) throws DamagedFileException {
        double value;
        try {
            value = Double.parseDouble(content.getOrDefault(key, ""));
        } catch (NumberFormatException notANumber) {
            value = Double.NaN;
        }
        if (!Double.isFinite(value)) {
            throw new DamagedFileException(file + " has no number for " + key);
        }
        return value;
    }

    private static String explained(IOException failure) {
        return failure.getMessage() + ". Make the file readable for this release, or move it away.";
    }

    private static String offsetKey(int axis) {
        return "offset." + AXES.charAt(axis) + ".ut";
    }

    private static String matrixKey(int index) {
        return "matrix." + AXES.charAt(index / 3) + AXES.charAt(index % 3);
    }
}
