package io.bmi160.commissioning.measure;

import io.bmi160.api.commissioning.CommissioningException;
import io.bmi160.api.commissioning.Face;
import io.bmi160.runtime.axes.Mount;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Faces as directions and as text. */
public final class Faces {
    /** The datasheet's ±150 mg of offset over life, and its ±4 % of gain. */
    private static final double DETECTION_MG = 200;

    /** The cosine of 15°, within which a user's axis counts as one of the chip's. */
    private static final double ALIGNED = 0.966;

    private Faces() {}

    /** Returns how much of a face lies along an axis: 1, -1 or 0. */
    @SuppressWarnings("EnumOrdinal") // The order of the API's constants is fixed.
    static int along(Face face, int axis) {
        return face.ordinal() / 2 != axis ? 0 : face.ordinal() % 2 == 0 ? 1 : -1;
    }

    /** Returns a face as users type it, such as {@code +z}. */
    public static String label(Face face) {
        return face.name().replace("PLUS_", "+").replace("MINUS_", "-").toLowerCase(Locale.ROOT);
    }

    /** Returns the face that is up, if an acceleration leaves no doubt about that. */
    static Optional<Face> detect(double[] milliG) {
        Face face = nearest(axis -> milliG[axis]);
        return IntStream.range(0, 3).allMatch(axis -> Math.abs(milliG[axis] - 1000 * along(face, axis)) <= DETECTION_MG)
                ? Optional.of(face)
                : Optional.empty();
    }

    /** Returns the user's face that is nearest to one of the chip's. */
    static Face ofUser(Face chipFace, Mount mount) {
        double[] direction = new double[3];
        Arrays.setAll(direction, axis -> along(chipFace, axis));
        return nearest(userAxis -> mount.component(userAxis, direction));
    }

    /** Returns the chip's face that lies along one of the user's. The chip can compensate for no other. */
    static Face ofChip(Face userFace, Mount mount) throws CommissioningException {
        IntToDoubleFunction direction = chipAxis -> dot(userFace, userAxis -> mount.weight(userAxis, chipAxis));
        Face face = nearest(direction);
        if (dot(face, direction) < ALIGNED) {
            throw new CommissioningException("With this mounting, " + label(userFace)
                    + " is not along an axis of the chip. Lay the chip itself level and name no face,"
                    + " or calibrate only the gyroscope.");
        }
        return face;
    }

    private static Face nearest(IntToDoubleFunction direction) {
        return Collections.max(Arrays.asList(Face.values()), Comparator.comparingDouble(face -> dot(face, direction)));
    }

    private static double dot(Face face, IntToDoubleFunction direction) {
        return IntStream.range(0, 3)
                .mapToDouble(axis -> along(face, axis) * direction.applyAsDouble(axis))
                .sum();
    }
}
