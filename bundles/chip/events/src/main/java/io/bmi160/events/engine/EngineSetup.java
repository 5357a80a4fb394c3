package io.bmi160.events.engine;

import io.bmi160.api.feature.ChipSettings;
import io.bmi160.api.feature.Demands;
import io.bmi160.api.feature.Route;
import io.bmi160.support.config.ConfigValues;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;

/** One engine's keys, worked out for one range, rate and mount. */
public final class EngineSetup {
    private static final MathContext SHOWN_DIGITS = new MathContext(4);

    /** Whose it is. */
    public final Engine engine;

    final ChipSettings chip;
    final Axes axes;
    boolean usesUnfilteredData;
    private final Route route;
    private final List<Consumer<Demands>> fields = new ArrayList<>();
    private final Map<String, String> inForce = new LinkedHashMap<>();
    private final Map<String, String> misfits = new LinkedHashMap<>();
    private final Set<String> keysOfMount = new HashSet<>();
    private FlagSpec spec;

    EngineSetup(Engine engine, Route route, ChipSettings chip) {
        this.engine = engine;
        this.route = route;
        this.chip = chip;
        axes = new Axes(chip);
        spec = new FlagSpec(0, 0, chip.accelRateHz(), flags -> Collections.emptyMap());
    }

    /** Returns cause and cure for each key whose value does not suit the driver's settings. The engine then cannot run. */
    public Map<String, String> misfits() {
        return Collections.unmodifiableMap(misfits);
    }

    /** Returns whether another {@code mount} might cure a key's misfit. */
    public boolean dependsOnMount(String key) {
        return keysOfMount.contains(key);
    }

    /** Returns whether the engine takes its samples from before the filter. */
    public boolean usesUnfilteredData() {
        return usesUnfilteredData;
    }

    /** Returns the values that the chip rounds or that are picked for it, by key. */
    public Map<String, String> inForce() {
        return Collections.unmodifiableMap(inForce);
    }

    /** Returns how its flag is to be read. */
    public FlagSpec spec() {
        return spec;
    }

    void declare(Demands demands, long pollNanos) {
        fields.forEach(field -> field.accept(demands));
        demands.interrupt(engine.mapBit, route, pollNanos);
    }

    /** Wants a field to hold a code, which is shifted to where the mask is. */
    void set(int register, int mask, int code) {
        fields.add(demands -> demands.register(register, mask, code << Integer.numberOfTrailingZeros(mask)));
    }

    void set(int register, int bit, boolean on) {
        set(register, bit, on ? 1 : 0);
    }

    void expect(double delayMs, double rearmMs) {
        expect(delayMs, rearmMs, flags -> Collections.emptyMap());
    }

    void expect(double delayMs, double rearmMs, IntFunction<Map<String, Object>> details) {
        spec = new FlagSpec(delayMs, rearmMs, chip.accelRateHz(), details);
    }

    void show(String key, String value) {
        inForce.put(key, value);
    }

    void show(String key, double value) {
        show(key, value >= 1000 ? ConfigValues.format(Math.rint(value)) : rounded(value));
    }

    void refuse(String key, String reason) {
        misfits.putIfAbsent(key, reason);
    }

    void refuseForMount(String key, String reason) {
        refuse(key, reason);
        keysOfMount.add(key);
    }

    static String rounded(double value) {
        return ConfigValues.format(BigDecimal.valueOf(value).round(SHOWN_DIGITS).doubleValue());
    }
}
