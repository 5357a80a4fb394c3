package io.bmi160.events.engine;

import static java.util.Arrays.asList;

import io.bmi160.api.feature.ChipSettings;
import io.bmi160.api.feature.Demands;
import io.bmi160.api.feature.Route;
import io.bmi160.support.config.ConfigValues;
import io.bmi160.support.config.Part;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;

/** The keys of {@code io.bmi160.events}. Immutable. */
public final class EventsSettings {
    public static final String PID = "io.bmi160.events";
    public static final Part<EventsSettings> PART = new Part<>(
            PID,
            "BMI160 events",
            "The chip's motion engines. Axes are yours, after the driver's mount.",
            EventsSettings::new);

    private static final String PERMANENT = "permanent";
    private static final List<String> LATCH_TIMES =
            asList(PERMANENT, "5", "10", "20", "40", "80", "160", "320", "640", "1280", "2560");
    private static final int PERMANENT_CODE = 15;
    private static final int CODE_OF_5_MS = 5;

    /** The name of the sensor. */
    public final String sensor;

    private final String latchMs;
    private final long pollNanos;
    private final Map<Engine, Route> routes = new EnumMap<>(Engine.class);
    private final Map<Engine, Consumer<EngineSetup>> enabled = new EnumMap<>(Engine.class);

    /** Reads the keys, and refuses what no range or rate could cure. */
    public EventsSettings(ConfigValues values) {
        sensor = values.sensor("The driver with this sensor name runs the engines.");
        latchMs = values.key("latch.ms", "Latch (ms)")
                .about("How long the chip holds a flag. Permanent holds it until it has been read.")
                .choice(PERMANENT, LATCH_TIMES, Function.identity());
        pollNanos = TimeUnit.MILLISECONDS.toNanos(values.key("poll.ms", "Polling (ms)")
                .about("The longest time between two reads of the flags, where no line announces them.")
                .wholeNumber(20, 1, 1000));

        MotionEngines motion = new MotionEngines(values);
        add(values, Engine.ANY_MOTION, motion::anyMotion);
        add(values, Engine.SIGNIFICANT_MOTION, motion::significantMotion);
        add(values, Engine.SLOW_MOTION, motion::slowMotion);
        add(values, Engine.NO_MOTION, motion::noMotion);
        add(values, Engine.STEP, StepEngine::step);
        TapEngines taps = new TapEngines(values);
        add(values, Engine.SINGLE_TAP, keys -> taps.singleTap());
        add(values, Engine.DOUBLE_TAP, taps::doubleTap);
        PoseEngines pose = new PoseEngines(values);
        add(values, Engine.ORIENTATION, pose::orientation);
        add(values, Engine.FLAT, pose::flat);
        LevelEngines levels = new LevelEngines(values);
        add(values, Engine.LOW_G, levels::lowG);
        add(values, Engine.HIGH_G, levels::highG);

        refuseBoth(values, Engine.ANY_MOTION, Engine.SIGNIFICANT_MOTION);
        refuseBoth(values, Engine.SLOW_MOTION, Engine.NO_MOTION);
        joinRoutes(values);
    }

    /** Returns how long the chip holds a flag, or 0 if it does so until a reset. */
    public long timedLatchNanos() {
        return latchMs.equals(PERMANENT) ? 0 : TimeUnit.MILLISECONDS.toNanos(Long.parseLong(latchMs));
    }

    /** Works out each enabled engine for a running accelerometer. */
    public List<EngineSetup> setUp(ChipSettings chip) {
        List<EngineSetup> setups = new ArrayList<>();
        enabled.forEach((engine, steps) -> {
            EngineSetup setup = new EngineSetup(engine, routes.getOrDefault(engine, Route.AUTO), chip);
            steps.accept(setup);
            setups.add(setup);
        });
        return setups;
    }

    /** Asks for the registers and interrupts of some engines, and for the latch if there are any. */
    public void declare(List<EngineSetup> setups, Demands demands) {
        setups.forEach(setup -> setup.declare(demands, pollNanos));
        if (!setups.isEmpty()) {
            int code = latchMs.equals(PERMANENT) ? PERMANENT_CODE : CODE_OF_5_MS + LATCH_TIMES.indexOf(latchMs) - 1;
            demands.register(Register.INT_LATCH, 0x0F, code);
        }
    }

    /** {@code parameters} declares the engine's own keys, and returns how they set the chip up. */
    private void add(ConfigValues values, Engine engine, Function<KeyGroup, Consumer<EngineSetup>> parameters) {
        KeyGroup keys = new KeyGroup(values, engine.type, engine.title);
        boolean isOn = values.key(keys.name("enabled"), engine.title)
                .about(engine.about)
                .flag(false);
        Route route = keys.key(
                        "pin", "The pin that signals it. Auto takes a wired one; without a line the driver polls.")
                .choice(Route.AUTO, asList(Route.values()), EventsSettings::label);
        Consumer<EngineSetup> steps = parameters.apply(keys);
        if (isOn) {
            routes.put(engine, route);
            enabled.put(engine, steps);
        }
    }

    private void refuseBoth(ConfigValues values, Engine first, Engine second) {
        if (enabled.containsKey(first) && enabled.containsKey(second)) {
            values.refuse(
                    second.type + ".enabled",
                    "the chip has one engine for " + first.type + " and " + second.type + ", so turn off " + first.type
                            + ".enabled or this");
        }
    }

    private void joinRoutes(ConfigValues values) {
        Route step = routes.get(Engine.STEP);
        Route lowG = routes.get(Engine.LOW_G);
        if (step == null || lowG == null) {
            return;
        }
        if (step != lowG && step != Route.AUTO && lowG != Route.AUTO) {
            values.refuse("step.pin", "the chip routes step and low.g together, so use auto or " + label(lowG));
        }
        Route shared = step == Route.AUTO ? lowG : step;
        routes.put(Engine.STEP, shared);
        routes.put(Engine.LOW_G, shared);
    }

    private static String label(Route route) {
        return route.name().toLowerCase(Locale.ROOT);
    }
}
