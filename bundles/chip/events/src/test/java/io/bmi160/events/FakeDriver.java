package io.bmi160.events;

import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.api.Vector3;
import io.bmi160.api.feature.ChipSettings;
import io.bmi160.api.feature.Demands;
import io.bmi160.api.feature.FeatureHost;
import io.bmi160.api.feature.InterruptStatus;
import io.bmi160.api.feature.Route;
import io.bmi160.events.engine.EventsSettings;
import io.bmi160.support.config.CheckedConfig;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Takes a feature's demands as a driver would, and shows it flags of the test's choice. */
final class FakeDriver implements FeatureHost, Demands, ChipSettings {
    private static final long MS = 1_000_000;
    private static final int FIRST_REGISTER = 0x50;

    /** 0x50 to 0x68 after a reset, from the datasheet's register map. */
    private static final int[] RESET = {
        0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x07, 0x30, 0x81, 0x0B, 0xC0, 0x00, 0x14, 0x14,
        0x24, 0x04, 0x0A, 0x18, 0x48, 0x08, 0x11
    };

    record Event(String type, long millis, Map<String, ?> details) {}

    private record Flags(
            int flags, long readNanos, long roseNanos, long uncertaintyNanos, boolean followsReset, boolean isFirst)
            implements InterruptStatus {}

    final List<Event> events = new ArrayList<>();
    final List<Long> resetMillis = new ArrayList<>();
    final Map<Integer, Route> routes = new TreeMap<>();
    Map<String, String> status = Map.of();
    String warning = "";
    double rateHz = 100;
    int rangeG = 8;
    boolean undersampled;
    UnaryOperator<Vector3> mount = UnaryOperator.identity();

    private final Map<Integer, Integer> registers = new TreeMap<>();
    final EventsFeature feature;
    private long millis;
    private boolean first;
    private boolean reset;

    FakeDriver(String keys) {
        feature = new EventsFeature(parse(keys).settings());
        feature.attach(this);
    }

    /** Reads {@code key=value} pairs with spaces between them. A bare name enables that engine. */
    static Map<String, String> properties(String keys) {
        return Stream.of(keys.split(" +"))
                .filter(pair -> !pair.isEmpty())
                .map(pair -> pair.contains("=") ? pair.split("=") : new String[] {pair + ".enabled", "true"})
                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
    }

    static CheckedConfig<EventsSettings> parse(String keys) {
        return new CheckedConfig<>(properties(keys), EventsSettings::new);
    }

    FakeDriver start() {
        refresh();
        first = true;
        return this;
    }

    /** Returns the registers that differ from their reset values, as in {@code 50=07 54=0F}. */
    String changedRegisters() {
        return registers.entrySet().stream()
                .filter(register -> register.getValue() != resetValue(register.getKey()))
                .map(register -> "%02X=%02X".formatted(register.getKey(), register.getValue()))
                .collect(Collectors.joining(" "));
    }

    /** Reads every 10 ms for a while, and finds these flags each time. */
    FakeDriver show(int flags, long forMillis) {
        for (long end = millis + forMillis; millis < end; ) {
            read(flags);
        }
        return this;
    }

    /** Shows flags until the feature has them reset. */
    FakeDriver latch(int flags) {
        long end = millis + 20_000;
        do {
            read(flags);
        } while (!reset && millis < end);
        assertThat(reset).as("a reset").isTrue();
        return this;
    }

    List<String> types() {
        return events.stream().map(Event::type).toList();
    }

    private void read(int flags) {
        readAfter(10, flags);
    }

    /** Reads once. A flag that is new may have risen at any time since the last read. */
    FakeDriver readAfter(long pauseMillis, int flags) {
        millis += pauseMillis;
        long halfNanos = pauseMillis * MS / 2;
        reset = feature.onInterruptStatus(
                new Flags(flags, millis * MS, millis * MS - halfNanos, halfNanos, reset, first));
        first = false;
        if (reset) {
            resetMillis.add(millis);
        }
        return this;
    }

    private static int resetValue(int register) {
        return register == 0x7A ? 0x15 : register == 0x7B ? 0x03 : RESET[register - FIRST_REGISTER];
    }

    @Override
    public void refresh() {
        registers.clear();
        routes.clear();
        feature.declare(this, this);
    }

    @Override
    public Demands register(int register, int mask, int value) {
        assertThat(value & ~mask).as("bits outside the mask").isZero();
        registers.put(register, (registers.getOrDefault(register, resetValue(register)) & ~mask) | value);
        return this;
    }

    @Override
    public Demands interrupt(int mapBits, Route route, long pollNanos) {
        assertThat(routes.put(mapBits, route)).isIn(null, route);
        return this;
    }

    @Override
    public Demands magnetometer(double rateHz) {
        throw new AssertionError("No engine needs the magnetometer");
    }

    @Override
    public void publish(String type, long timeNanos, long uncertaintyNanos, Map<String, ?> details) {
        events.add(new Event(type, timeNanos / MS, details));
    }

    @Override
    public void report(Map<String, String> values) {
        status = values;
    }

    @Override
    public void warn(String message) {
        warning = message;
    }

    @Override
    public void clearWarning() {
        warning = "";
    }

    @Override
    public double accelRateHz() {
        return rateHz;
    }

    @Override
    public int accelRangeG() {
        return rangeG;
    }

    @Override
    public boolean isAccelUndersampled() {
        return undersampled;
    }

    @Override
    public Vector3 toUserAxes(Vector3 alongChipAxes) {
        return mount.apply(alongChipAxes);
    }
}
