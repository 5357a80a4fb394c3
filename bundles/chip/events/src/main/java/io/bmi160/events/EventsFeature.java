package io.bmi160.events;

import io.bmi160.api.feature.AccelNeed;
import io.bmi160.api.feature.ChipFeature;
import io.bmi160.api.feature.ChipSettings;
import io.bmi160.api.feature.Demands;
import io.bmi160.api.feature.FeatureHost;
import io.bmi160.api.feature.InterruptStatus;
import io.bmi160.events.engine.EngineSetup;
import io.bmi160.events.engine.EventsSettings;
import io.bmi160.events.flags.FlagReader;
import io.bmi160.kit.part.SensorPart;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The motion engines of one chip, as its driver sees them. */
public final class EventsFeature implements SensorPart<EventsSettings>, ChipFeature {
    private final Supplier<Optional<String>> whyDown;
    private volatile EventsSettings settings;
    private volatile @Nullable FeatureHost host;
    private volatile Set<String> runningTypes = Collections.emptySet();
    private @Nullable FlagReader reader;

    /** Makes the feature for the sensor that the settings name. */
    public EventsFeature(EventsSettings settings) {
        this(settings, Optional::empty);
    }

    EventsFeature(EventsSettings settings, Supplier<Optional<String>> whyDown) {
        this.settings = settings;
        this.whyDown = whyDown;
    }

    @Override
    public void configure(EventsSettings changed) {
        settings = changed;
        FeatureHost driver = host;
        if (driver != null) {
            driver.refresh();
        }
    }

    @Override
    public Optional<ChipFeature> chipFeature() {
        return Optional.of(this);
    }

    @Override
    public Optional<String> whySilent(String type) {
        Optional<String> down = whyDown.get();
        return down.isPresent() || runningTypes.contains(type)
                ? down
                : Optional.of("The engine " + type + " does not run. Set " + type + ".enabled in " + EventsSettings.PID
                        + ", or see the sensor's warnings.");
    }

    boolean runsAnEngine() {
        return !runningTypes.isEmpty();
    }

    @Override
    public String sensor() {
        return settings.sensor;
    }

    @Override
    public String name() {
        return EventsSettings.PART.name();
    }

    @Override
    public void attach(FeatureHost driver) {
        reader = new FlagReader(driver);
        host = driver;
    }

    @Override
    public AccelNeed accelNeed() {
        return DriverLimits.cheapestFor(settings);
    }

    @Override
    public void declare(ChipSettings chip, Demands demands) {
        EventsSettings current = settings;
        // Engines enabled since accelNeed() find the accelerometer suspended; their refresh is still to come.
        List<EngineSetup> enabled = chip.accelRateHz() > 0 ? current.setUp(chip) : Collections.emptyList();
        Map<Boolean, List<EngineSetup>> byFit = enabled.stream()
                .collect(Collectors.partitioningBy(setup -> setup.misfits().isEmpty()));
        List<EngineSetup> running = byFit.getOrDefault(true, Collections.emptyList());
        current.declare(running, demands);
        Objects.requireNonNull(reader).follow(running, current.timedLatchNanos());
        runningTypes = running.stream().map(setup -> setup.engine.type).collect(Collectors.toSet());
        report(running, byFit.getOrDefault(false, Collections.emptyList()));
    }

    @Override
    public boolean onInterruptStatus(InterruptStatus status) {
        return Objects.requireNonNull(reader).read(status);
    }

    private void report(List<EngineSetup> running, List<EngineSetup> idle) {
        FeatureHost driver = Objects.requireNonNull(host);
        Map<String, String> values = new LinkedHashMap<>();
        values.put("engines", running.isEmpty() ? "none" : names(running));
        if (idle.isEmpty()) {
            driver.clearWarning();
        } else {
            values.put("idle", names(idle));
            driver.warn(idle.stream().map(EventsFeature::whyIdle).collect(Collectors.joining(" ")));
        }
        running.forEach(setup -> values.putAll(setup.inForce()));
        driver.report(values);
    }

    private static String names(List<EngineSetup> setups) {
        return setups.stream().map(setup -> setup.engine.type).collect(Collectors.joining(", "));
    }

    private static String whyIdle(EngineSetup setup) {
        return setup.misfits().entrySet().stream()
                .map(misfit -> misfit.getKey() + " does not fit: " + misfit.getValue() + ".")
                .collect(Collectors.joining(" ", "The engine " + setup.engine.type + " is idle. ", ""));
    }
}
