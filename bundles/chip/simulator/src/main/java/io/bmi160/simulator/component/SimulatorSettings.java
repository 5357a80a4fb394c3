package io.bmi160.simulator.component;

import io.bmi160.api.Vector3;
import io.bmi160.api.bus.BusClock;
import io.bmi160.api.bus.BusType;
import io.bmi160.api.bus.InterruptPin;
import io.bmi160.simulator.Motion;
import io.bmi160.simulator.PinSignal;
import io.bmi160.simulator.SimulatedChip;
import io.bmi160.simulator.VirtualClock;
import io.bmi160.simulator.bus.BusSpec;
import io.bmi160.simulator.mag.Placement;
import io.bmi160.support.config.ConfigValues;
import java.io.File;
import java.nio.file.InvalidPathException;
import java.nio.file.Paths;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;

/** One configuration of the simulator. Immutable. */
final class SimulatorSettings {
    private static final double WALK_STEPS_PER_SECOND = 2;

    final String sensor;
    final boolean startsItself;

    private final String scene;
    private final Vector3 up;
    private final double machineFrequencyHz;
    private final double machineAmplitudeMps2;
    private final String replay;
    private final String magAddress;
    private final String magAxes;
    private final Vector3 hardIronMicrotesla;
    private final double[] softIron;
    private final boolean noise;
    private final Flaws flaws;
    private final int seed;
    private final double driftPpm;
    private final BusType bus;
    private final int busSpeedHz;
    private final String interrupt;
    private final double int1SignalHz;
    private final double int2SignalHz;
    private final Duration hostDelay;
    private final boolean virtualTime;

    SimulatorSettings(ConfigValues values) {
        sensor = values.sensor();
        scene = word(values, "scene", "still", "machine", "lively", "walk", "tumble");
        up = direction(values, "still.up");
        machineFrequencyHz = values.number("machine.frequency.hz", 25, 0, 800);
        machineAmplitudeMps2 = values.number("machine.amplitude.mps2", 1, 0, 1000);
        replay = path(values, "replay");
        magAddress = word(values, "mag.address", "0x10", "0x11", "0x12", "0x13", "none");
        magAxes = values.parsed("mag.axes", Placement.ALIGNED, Placement::new).toString();
        double[] hard = Numbers.read(values, "mag.hard.iron.ut", 5000, 0, 0, 0);
        hardIronMicrotesla = new Vector3(hard[0], hard[1], hard[2]);
        softIron = Numbers.read(values, "mag.soft.iron", 10, 1, 0, 0, 0, 1, 0, 0, 0, 1);
        noise = values.flag("noise", true);
        flaws = new Flaws(values);
        seed = values.wholeNumber("seed", 1, Integer.MIN_VALUE, Integer.MAX_VALUE);
        driftPpm = values.number("drift.ppm", 0, -100_000, 100_000);
        bus = values.choice(
                "bus",
                BusType.SPI_4_WIRE,
                Arrays.asList(BusType.SPI_4_WIRE, BusType.SPI_3_WIRE, BusType.I2C),
                type -> type == BusType.I2C ? "i2c" : type == BusType.SPI_3_WIRE ? "spi3" : "spi");
        busSpeedHz = speedHz(values, "bus.speed.hz", bus);
        interrupt = word(values, "interrupt", "none", "int1", "int2");
        int1SignalHz = signalHz(values, "int1", interrupt);
        int2SignalHz = signalHz(values, "int2", interrupt);
        hostDelay = Duration.ofNanos(Math.round(values.number("host.delay.ms", 0, 0, 1000) * 1e6));
        virtualTime = word(values, "time", "real", "virtual").equals("virtual");
        startsItself = word(values, "start", "auto", "manual").equals("auto");
    }

    boolean replays() {
        return !replay.isEmpty();
    }

    boolean wiresInterrupt() {
        return !interrupt.equals("none");
    }

    /** Gives a running chip what it can follow. */
    void showTo(SimulatedChip chip) {
        chip.setIron(hardIronMicrotesla, softIron);
        drive(chip, InterruptPin.INT1, int1SignalHz);
        drive(chip, InterruptPin.INT2, int2SignalHz);
        if (!replays()) {
            chip.setMotion(scene());
        }
    }

    Motion scene() {
        switch (scene) {
            case "machine":
                return Motion.machine(machineFrequencyHz, machineAmplitudeMps2);
            case "lively":
                return Motion.lively();
            case "walk":
                return Motion.walk(WALK_STEPS_PER_SECOND);
            case "tumble":
                return Motion.tumble();
            default:
                return Motion.still(up);
        }
    }

    File replayedFile() {
        return new File(replay);
    }

    SimulatedChip buildChip(Motion motion) {
        SimulatedChip.Builder builder = SimulatedChip.builder();
        if (wiresInterrupt()) {
            builder.interruptLine(interrupt.equals("int1") ? InterruptPin.INT1 : InterruptPin.INT2, false, false);
        }
        if (magAddress.equals("none")) {
            builder.noMagnetometer();
        } else {
            builder.magnetometerAddress(Integer.decode(magAddress));
        }
        builder.sensor(sensor)
                .magnetometerAxes(magAxes)
                .motion(motion)
                .noise(noise)
                .seed(seed)
                .driftPpm(driftPpm)
                .bus(bus, busSpeedHz)
                .hostDelay(hostDelay)
                .clock(virtualTime ? new VirtualClock() : BusClock.system());
        return flaws.build(builder);
    }

    /** Returns whether the two differ only in what a running chip can follow. */
    boolean describesSameChipAs(SimulatorSettings other) {
        return chipFacts().equals(other.chipFacts());
    }

    private List<Object> chipFacts() {
        return Arrays.asList(
                sensor,
                replay,
                magAddress,
                magAxes,
                noise,
                flaws.facts(),
                seed,
                driftPpm,
                bus,
                busSpeedHz,
                interrupt,
                hostDelay,
                virtualTime);
    }

    /** The first option is the default. */
    private static String word(ConfigValues values, String key, String... options) {
        return values.choice(key, options[0], Arrays.asList(options), option -> option);
    }

    private static void drive(SimulatedChip chip, InterruptPin pin, double hz) {
        if (hz > 0) {
            chip.drivePin(pin, PinSignal.square(hz));
        } else {
            chip.releasePin(pin);
        }
    }

    private static double signalHz(ConfigValues values, String pin, String wiredPin) {
        String key = pin + ".signal.hz";
        double hz = values.number(key, 0, 0, 10_000);
        if (hz > 0 && hz < 0.001) {
            values.refuse(key, "use 0.001 or more, or 0 for no signal");
        } else if (hz > 0 && pin.equals(wiredPin)) {
            values.refuse(key, "that pin is wired to the host, so use the other one or change interrupt");
        }
        return hz;
    }

    private static Vector3 direction(ConfigValues values, String key) {
        double[] axes = Numbers.read(values, key, 1000, 0, 0, 1);
        Vector3 direction = new Vector3(axes[0], axes[1], axes[2]);
        if (direction.magnitude() == 0) {
            values.refuse(key, "use a direction, such as 0 0 -1 for face down");
        }
        return direction;
    }

    private static String path(ConfigValues values, String key) {
        String text = values.text(key, "");
        try {
            return Paths.get(text).toString();
        } catch (InvalidPathException invalid) {
            values.refuse(key, "use the path of a recording, in characters that this system's file names can hold");
            return "";
        }
    }

    private static int speedHz(ConfigValues values, String key, BusType bus) {
        int hz = values.wholeNumber(key, 0, 0, BusSpec.fastestHz(BusType.SPI_4_WIRE));
        if (hz == 0) {
            return bus == BusType.I2C ? 400_000 : 10_000_000;
        }
        if (hz < BusSpec.SLOWEST_HZ || hz > BusSpec.fastestHz(bus)) {
            values.refuse(
                    key,
                    "on this bus use " + BusSpec.SLOWEST_HZ + " to " + BusSpec.fastestHz(bus)
                            + ", or 0 for its usual speed");
        }
        return hz;
    }
}
