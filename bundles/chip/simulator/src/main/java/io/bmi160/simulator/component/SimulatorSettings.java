package io.bmi160.simulator.component;

import static java.util.function.Function.identity;

import io.bmi160.api.StreamType;
import io.bmi160.api.Vector3;
import io.bmi160.api.bus.BusClock;
import io.bmi160.api.bus.BusType;
import io.bmi160.api.bus.InterruptPin;
import io.bmi160.recording.Columns;
import io.bmi160.simulator.Motion;
import io.bmi160.simulator.PinSignal;
import io.bmi160.simulator.SimulatedChip;
import io.bmi160.simulator.VirtualClock;
import io.bmi160.simulator.bus.BusSpec;
import io.bmi160.simulator.mag.Placement;
import io.bmi160.support.config.ConfigValues;
import io.bmi160.support.config.Key;
import io.bmi160.support.config.Part;
import io.bmi160.support.config.PathKey;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** The keys of {@code io.bmi160.simulator}. */
final class SimulatorSettings {
    static final String PID = "io.bmi160.simulator";
    static final Part<SimulatorSettings> PART = new Part<>(
            PID,
            "BMI160 simulator",
            "A BMI160 in software. Use it in place of a bus to run the driver without hardware.",
            SimulatorSettings::new);

    /** The keys that a running chip follows. A change of any other makes a new chip. */
    private static final Pattern LIVE_KEYS =
            Pattern.compile("scene|still\\.up|machine\\..*|.*\\.iron.*|.*\\.signal\\.hz|start");

    private static final String LIVE = " A change applies at once.";
    private static final List<String> AXES =
            Arrays.asList("none", "accel.x", "accel.y", "accel.z", "gyro.x", "gyro.y", "gyro.z");
    private static final double WALK_STEPS_PER_SECOND = 2;

    final String sensor;
    final Motion scene;
    final Optional<Path> replay;
    final Columns columns;
    final boolean wiresInterrupt;
    final boolean startsItself;
    private final SimulatedChip.Builder builder = SimulatedChip.builder();
    private final double[] hardIronMicrotesla;
    private final double[] softIron;
    private final String deadAxis;
    private final double int1SignalHz;
    private final double int2SignalHz;
    private final boolean virtualTime;
    private final Map<String, String> chipKeys;

    SimulatorSettings(ConfigValues values) {
        sensor = values.sensor("The driver with the same sensor name uses this chip.");
        scene = readScene(values);
        replay = PathKey.read(
                values, "replay", "Replay", "The path of a recording that the chip feels in place of the scene.");
        columns = values.key("columns", "Columns")
                .about(
                        "What the recording's columns hold, where its header does not say, such as time=t:ms,accel=x/y/z:g.")
                .parsed(Columns.NONE, Columns::new);
        readMagnetometer(values);
        hardIronMicrotesla = NumberList.read(
                values.key("mag.hard.iron.ut", "Hard iron (uT)")
                        .about(
                                "What the board adds to the field along the BMI160's x, y and z, such as 30 -12 5, each within ±5000."
                                        + LIVE),
                3,
                5000);
        softIron = NumberList.read(
                values.key("mag.soft.iron", "Soft iron")
                        .about(
                                "The matrix that multiplies the field before that, as nine values within ±10, row by row."
                                        + LIVE),
                9,
                10);
        readErrors(values);
        deadAxis = values.key("dead.axis", "Dead axis")
                .about("An axis that feels nothing, and fails the self-test.")
                .choice("none", AXES, identity());
        readBus(values);
        String interrupt = word(
                values.key("interrupt", "Interrupt")
                        .about(
                                "The pin that is wired to the host, push-pull and active high. With none, the driver polls."),
                "none",
                "int1",
                "int2");
        wiresInterrupt = !interrupt.equals("none");
        if (wiresInterrupt) {
            builder.interruptLine(InterruptPin.valueOf(interrupt.toUpperCase(Locale.ROOT)), false, false);
        }
        int1SignalHz = signalHz(values, InterruptPin.INT1, interrupt);
        int2SignalHz = signalHz(values, InterruptPin.INT2, interrupt);
        Key time = values.key("time", "Time")
                .about("Virtual time runs as fast as the listeners take the samples, and keeps one core busy.");
        virtualTime = word(time, "real", "virtual").equals("virtual");
        Key start = values.key("start", "Start")
                .about(
                        "Whether the chip is offered to the driver at once, or when a command starts its Playback service.");
        startsItself = word(start, "auto", "manual").equals("auto");
        chipKeys = new HashMap<>(values.inForce());
        chipKeys.keySet().removeIf(key -> LIVE_KEYS.matcher(key).matches());
    }

    synchronized SimulatedChip buildChip(Motion motion) {
        SimulatedChip chip = builder.sensor(sensor)
                .motion(motion)
                .clock(virtualTime ? new VirtualClock() : BusClock.system())
                .build();
        int dead = AXES.indexOf(deadAxis) - 1;
        if (dead >= 0) {
            chip.faults().breakAxis(dead < 3 ? StreamType.ACCEL : StreamType.GYRO, dead % 3);
        }
        return chip;
    }

    /** Gives a running chip what it can follow. */
    void applyLiveKeys(SimulatedChip chip) {
        double[] hard = Arrays.copyOf(hardIronMicrotesla, 3);
        chip.setIron(new Vector3(hard[0], hard[1], hard[2]), softIron);
        drive(chip, InterruptPin.INT1, int1SignalHz);
        drive(chip, InterruptPin.INT2, int2SignalHz);
        if (!replay.isPresent()) {
            chip.setMotion(scene);
        }
    }

    /** Returns whether the two differ only in what a running chip can follow. */
    boolean describesSameChipAs(SimulatorSettings other) {
        return chipKeys.equals(other.chipKeys);
    }

    private static Motion readScene(ConfigValues values) {
        String name = word(
                values.key("scene", "Scene")
                        .about("What the chip feels, unless a recording is replayed." + LIVE)
                        .labels(
                                "Lying still",
                                "On a vibrating machine",
                                "Turned about in a hand",
                                "Carried at two steps a second",
                                "Turned every way, to calibrate the magnetometer",
                                "A little of everything"),
                "still",
                "machine",
                "lively",
                "walk",
                "tumble",
                "demo");
        double[] up = NumberList.read(
                values.key("still.up", "Up when still")
                        .about(
                                "The direction along x, y and z that points up in the still scene, such as 0 0 -1 for face down. Empty means face up."
                                        + LIVE),
                3,
                1000);
        Vector3 direction = up.length == 0 ? new Vector3(0, 0, 1) : new Vector3(up[0], up[1], up[2]);
        Motion machine = MachineKeys.read(values);
        if (direction.magnitude() == 0) {
            values.refuse("still.up", "use a direction, such as 0 0 -1 for face down");
            return Motion.still();
        }
        switch (name) {
            case "machine":
                return machine;
            case "lively":
                return Motion.lively();
            case "demo":
                return Motion.demo();
            case "walk":
                return Motion.walk(WALK_STEPS_PER_SECOND);
            case "tumble":
                return Motion.tumble();
            default:
                return Motion.still(direction);
        }
    }

    private void readMagnetometer(ConfigValues values) {
        String address = word(
                values.key("mag.address", "Magnetometer address")
                        .about("Where the BMM150 answers on the secondary bus."),
                "0x10",
                "0x11",
                "0x12",
                "0x13",
                "none");
        if (address.equals("none")) {
            builder.noMagnetometer();
        } else {
            builder.magnetometerAddress(Integer.decode(address));
        }
        String axes = values.key("mag.axes", "Magnetometer axes")
                .about(
                        "Along which of the BMI160's axes the BMM150's x, y and z point, such as +y -x +z. Empty means aligned.")
                .parsed("", text -> new Placement(text).toString());
        builder.magnetometerAxes(axes.isEmpty() ? Placement.ALIGNED.toString() : axes);
    }

    private void readErrors(ConfigValues values) {
        builder.noise(values.key("noise", "Noise")
                .about("Whether the chip has noise, bias and gain error.")
                .flag(true));
        builder.noiseFactor(values.key("noise.factor", "Noise factor")
                .about("Multiplies the typical noise of the accelerometer and the gyroscope.")
                .number(1, 0, 1000));
        String bias = " along x, y and z, each within ±2000, with noise on or off. Empty leaves it to noise and seed.";
        double[] mg = NumberList.read(
                values.key("accel.offset.mg", "Accelerometer offset (mg)").about("Its exact bias" + bias), 3, 2000);
        if (mg.length > 0) {
            builder.accelOffsetMg(mg[0], mg[1], mg[2]);
        }
        double[] dps = NumberList.read(
                values.key("gyro.offset.dps", "Gyroscope offset (deg/s)").about("Its exact bias" + bias), 3, 2000);
        if (dps.length > 0) {
            builder.gyroOffsetDps(dps[0], dps[1], dps[2]);
        }
        builder.seed(values.key("seed", "Seed")
                .about("Picks the chip's bias, gain error and noise, and the host's delays.")
                .wholeNumber(1, Integer.MIN_VALUE, Integer.MAX_VALUE));
        builder.driftPpm(values.key("drift.ppm", "Clock drift (ppm)")
                .about("The whole error of the chip's clock. Positive is fast; a real chip's can reach 10000.")
                .number(0, -100_000, 100_000));
    }

    private void readBus(ConfigValues values) {
        BusType bus = values.key("bus", "Bus")
                .about("How the chip is wired: 4-wire SPI, 3-wire SPI or I2C.")
                .choice(
                        BusType.SPI_4_WIRE,
                        Arrays.asList(BusType.SPI_4_WIRE, BusType.SPI_3_WIRE, BusType.I2C),
                        type -> type == BusType.I2C ? "i2c" : type == BusType.SPI_3_WIRE ? "spi3" : "spi");
        int hz = values.key("bus.speed.hz", "Bus speed (Hz)")
                .about("The bus clock, from 10000, and up to 1000000 on I2C. 0 means 10 MHz on SPI and 400 kHz on I2C.")
                .wholeNumber(0, 0, BusSpec.fastestHz(BusType.SPI_4_WIRE));
        if (hz == 0) {
            builder.bus(bus, bus == BusType.I2C ? 400_000 : 10_000_000);
        } else if (hz >= BusSpec.SLOWEST_HZ && hz <= BusSpec.fastestHz(bus)) {
            builder.bus(bus, hz);
        } else {
            String limits = BusSpec.SLOWEST_HZ + " to " + BusSpec.fastestHz(bus);
            values.refuse("bus.speed.hz", "on this bus use " + limits + ", or 0 for its usual speed");
        }
        double delayMillis = values.key("host.delay.ms", "Host delay (ms)")
                .about("The host is held for a random time up to this before each transfer, and again after it.")
                .number(0, 0, 1000);
        builder.hostDelay(Duration.ofNanos(Math.round(delayMillis * 1e6)));
    }

    private static double signalHz(ConfigValues values, InterruptPin pin, String wiredPin) {
        String key = pin.name().toLowerCase(Locale.ROOT) + ".signal.hz";
        double hz = values.key(key, "Signal on " + pin + " (Hz)")
                .about("A square wave that another device puts on " + pin
                        + ", for tags or the PMU trigger. 0 means none." + LIVE)
                .number(0, 0, 10_000);
        if (hz > 0 && hz < 0.001) {
            values.refuse(key, "use 0.001 or more, or 0 for no signal");
        } else if (hz > 0 && key.startsWith(wiredPin)) {
            values.refuse(key, "that pin is wired to the host, so use the other one or change interrupt");
        }
        return hz;
    }

    private static void drive(SimulatedChip chip, InterruptPin pin, double hz) {
        if (hz > 0) {
            chip.drivePin(pin, PinSignal.square(hz));
        } else {
            chip.releasePin(pin);
        }
    }

    /** The first option is the default. */
    private static String word(Key key, String... options) {
        return key.choice(options[0], Arrays.asList(options), identity());
    }
}
