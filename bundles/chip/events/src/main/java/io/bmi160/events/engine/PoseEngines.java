package io.bmi160.events.engine;

import static java.util.Arrays.asList;

import io.bmi160.support.config.ConfigValues;
import java.util.Collections;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Orientation and flat. They see the device as a plate: the chip's x and y with z as its face, or, with the axes
 * exchanged, its y and z with x as the face.
 */
final class PoseEngines {
    private static final int CHIP_X = 0;
    private static final int CHIP_Z = 2;
    private static final int UPRIGHT_SHIFT = 28;
    private static final int FACE_DOWN = 1 << 30;
    private static final int FLAT = 1 << 31;
    private static final double SETTLING_MS = 100;
    private static final int LARGEST_FLAT_HYSTERESIS = 7;

    private final Choice<String> faceAxis;
    private final Choice<String> blocking;

    PoseEngines(ConfigValues values) {
        faceAxis = new KeyGroup(values, "face", "Face")
                .choice(
                        "axis",
                        "For orientation and flat, the axis that is vertical when the device lies flat. Auto is z, unless that is the chip's y.",
                        "auto",
                        asList("auto", "x", "y", "z"));
        blocking = new KeyGroup(values, Engine.ORIENTATION.type, Engine.ORIENTATION.title)
                .choice(
                        "blocking",
                        "When changes are held back. Moving and unsettled also keep a shaken device from being flat.",
                        "moving",
                        asList("none", "flat", "moving", "unsettled"));
    }

    Consumer<EngineSetup> orientation(KeyGroup keys) {
        Choice<String> wideAxis = keys.choice(
                "wide.axis",
                "The axis that counts as up within 63 degrees, which leaves 27 to the other. With none, each has 45.",
                "none",
                asList("none", "x", "y", "z"));
        Quantity hysteresis =
                keys.quantity("hysteresis.g", "By how much the new axis must outweigh the old one.", 0.0625, 0, 0.9375);
        Quantity blockingAngle = keys.quantity(
                "blocking.angle.deg",
                "The tilt below which the device is too flat to have an orientation.",
                19.5,
                0,
                44.8);
        boolean withFace = keys.key("face.enabled", "Whether turning face up or face down is reported too.")
                .flag(true);
        return setup -> {
            int face = setUpPlate(setup);
            setup.set(Register.INT_EN_0, 0x40, true);
            setup.set(Register.INT_ORIENT_0, 0x03, mode(setup, face, wideAxis));
            setup.set(Register.INT_ORIENT_0, 0xF0, hysteresis.hysteresis(setup, 0.0625, 15));
            setup.set(Register.INT_ORIENT_1, 0x3F, theta(setup, blockingAngle));
            setup.set(Register.INT_ORIENT_1, 0x40, withFace);
            setup.expect(SETTLING_MS, 0, flags -> pose(setup.axes, face, withFace, flags));
        };
    }

    Consumer<EngineSetup> flat(KeyGroup keys) {
        Quantity angle = keys.quantity("angle.deg", "The largest tilt that is flat.", 19.5, 7.1, 44.8);
        Quantity hysteresis =
                keys.quantity("hysteresis.deg", "How far the tilt must pass that angle, either way.", 0.1, 0, 1.6);
        Choice<Integer> holdMs =
                keys.choice("hold.ms", "How long the new state must last.", 640, asList(0, 640, 1280, 2560));
        return setup -> {
            setUpPlate(setup);
            int theta = theta(setup, angle);
            setup.set(Register.INT_EN_0, 0x80, true);
            setup.set(Register.INT_FLAT_0, 0x3F, theta);
            setup.set(Register.INT_FLAT_1, 0x07, flatHysteresis(setup, theta, angle, hysteresis));
            setup.set(Register.INT_FLAT_1, 0x30, holdMs.code);
            setup.expect(holdMs.value, 0, flags -> Collections.singletonMap("flat", (flags & FLAT) != 0));
        };
    }

    /** Sets what both engines share, and returns the chip's axis that is the face. */
    private int setUpPlate(EngineSetup setup) {
        boolean auto = faceAxis.is("auto");
        boolean exchanged = auto ? setup.axes.name(CHIP_X).equals("z") : setup.axes.liesIn(CHIP_X, faceAxis.value);
        int face = exchanged ? CHIP_X : CHIP_Z;
        if (!auto && !setup.axes.liesIn(face, faceAxis.value)) {
            setup.refuseForMount(
                    faceAxis.key,
                    "only the chip's own x or z can be the face, and with the driver's mount this is neither,"
                            + " so use auto");
        }
        setup.set(Register.INT_ORIENT_1, 0x80, exchanged);
        setup.set(Register.INT_ORIENT_0, 0x0C, blocking.code);
        setup.show(faceAxis.key, setup.axes.name(face));
        return face;
    }

    /** High-asymmetrical widens the sectors of the plate's first axis, and low-asymmetrical those of its second. */
    private static int mode(EngineSetup setup, int face, Choice<String> wideAxis) {
        if (wideAxis.is("none")) {
            return 0;
        }
        for (int mode = 1; mode <= 2; mode++) {
            if (setup.axes.liesIn((face + mode) % 3, wideAxis.value)) {
                return mode;
            }
        }
        setup.refuseForMount(wideAxis.key, "use none, or an axis of the chip other than the face");
        return 0;
    }

    private static Map<String, Object> pose(Axes axes, int face, boolean withFace, int flags) {
        // The four codes are +x, -x, -y and +y of the plate.
        int upright = flags >> UPRIGHT_SHIFT & 3;
        Map<String, Object> details = axes.direction((face + 1 + upright / 2) % 3, upright == 1 || upright == 2);
        if (withFace) {
            details.put("face", ((flags & FACE_DOWN) != 0) == (axes.sign(face) > 0) ? "down" : "up");
        }
        return details;
    }

    /** The chip compares x² + y² with z² × theta / 64. */
    private static int theta(EngineSetup setup, Quantity angle) {
        int theta = (int) Math.round(64 * Math.pow(Math.tan(Math.toRadians(angle.value)), 2));
        setup.show(angle.key, Math.toDegrees(radians(theta)));
        return theta;
    }

    private static double radians(int theta) {
        return Math.atan(Math.sqrt(theta) / 8);
    }

    /** A step is 1/1024 g² in that comparison, so what it is worth in degrees depends on the angle. */
    private static int flatHysteresis(EngineSetup setup, int theta, Quantity angle, Quantity hysteresis) {
        double stepDegrees = Math.toDegrees(1 / (1024 * Math.sin(2 * radians(theta)) * (1 + theta / 64.0)));
        int code = (int) Math.round(hysteresis.value / stepDegrees);
        if (code > LARGEST_FLAT_HYSTERESIS) {
            setup.refuse(
                    hysteresis.key,
                    "at this " + angle.key + " use at most "
                            + EngineSetup.rounded(LARGEST_FLAT_HYSTERESIS * stepDegrees));
        }
        setup.show(hysteresis.key, code * stepDegrees);
        return code;
    }
}
