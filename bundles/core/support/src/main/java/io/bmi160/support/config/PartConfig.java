package io.bmi160.support.config;

import static io.bmi160.api.ConfiguredPart.NO_FALLBACK;
import static io.bmi160.api.ConfiguredPart.UNFINISHED_LINE;

import io.bmi160.api.Bmi160;
import io.bmi160.api.launch.LaunchProperties;
import io.bmi160.support.state.StateDirectory;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The configuration that one part runs on: the newest, or the last good one if the newest is refused. The last good one
 * is stored, because containers keep a refused configuration and hand it over again at the next start.
 *
 * @param <S> the part's settings
 */
public final class PartConfig<S> {
    private static final Logger LOG = LoggerFactory.getLogger(PartConfig.class);

    private final String part;
    private final Function<ConfigValues, S> parser;
    private final LastGoodStore store;
    private boolean needsProof;
    private boolean isStandingIn;
    private BiConsumer<S, ConfigValues> lastCheck = (settings, values) -> {};

    /** What {@link #running} was made of. */
    private @Nullable LastGood lastGood;

    private volatile @Nullable CheckedConfig<S> newest;
    private volatile @Nullable CheckedConfig<S> running;

    /** Starts without settings. {@code part} is the last word of the factory PID. */
    public PartConfig(String part, Function<ConfigValues, S> parser, StateDirectory state) {
        this.part = part;
        this.parser = parser;
        this.store = new LastGoodStore(part, state);
    }

    /**
     * For a part whose settings can be legal and still not work: a configuration then replaces the stored one only when
     * {@link #prove} is called. Call this before the first update.
     */
    public synchronized void requireProof() {
        needsProof = true;
    }

    /** Stores settings that have worked, unless newer ones have been accepted meanwhile. */
    @SuppressWarnings("ReferenceEquality") // They came from settings().
    public synchronized void prove(S settings) {
        CheckedConfig<S> current = running;
        if (current != null && current.settings() == settings && !isStandingIn && !current.isOverridden()) {
            store.save(current);
        }
    }

    /** Returns the stored settings that could stand in for the newest configuration. */
    public synchronized Optional<S> stored() {
        return Optional.ofNullable(newest)
                .flatMap(config -> storedFallback(config).flatMap(stored -> stored.standIn(config, parser)))
                .map(CheckedConfig::settings);
    }

    /**
     * Takes the properties of an activation or modification. It never throws for their content.
     *
     * @return whether {@link #settings()} changed
     */
    public synchronized boolean update(Map<String, ?> properties) {
        return update(properties, (settings, values) -> {});
    }

    /**
     * Does the same for a part whose settings must also suit another part's.
     *
     * @param check refuses the values that do not. The last good configuration is spared it
     */
    public synchronized boolean update(Map<String, ?> properties, BiConsumer<S, ConfigValues> check) {
        lastCheck = check;
        CheckedConfig<S> offered = checked(properties, check);
        CheckedConfig<S> previous = newest;
        if (previous != null
                && previous.given().equals(offered.given())
                && previous.secretValue().equals(offered.secretValue())
                && previous.error().equals(offered.error())) {
            return false;
        }
        boolean changed = take(offered);
        offered.warnings().forEach(warning -> LOG.warn("{} {}: {}", sensor(), part, warning));
        return changed;
    }

    /**
     * Judges the newest configuration again, because the other part has come or changed. One that was running and is
     * now refused gives way to the stored one.
     *
     * @return whether {@link #settings()} changed
     */
    public synchronized boolean reconsider(BiConsumer<S, ConfigValues> check) {
        CheckedConfig<S> previous = newest;
        if (previous == null) {
            return false;
        }
        CheckedConfig<S> offered = checked(previous.properties(), check);
        if (offered.error().equals(previous.error())) {
            return false;
        }
        if (!previous.error().isPresent()) {
            lastGood = null;
        }
        return take(offered);
    }

    /**
     * Judges properties as {@link #update} would, and changes nothing.
     *
     * @param againstOthers whether they must also suit the other parts as those are now
     */
    public synchronized CheckedConfig<S> review(Map<String, ?> properties, boolean againstOthers) {
        return checked(properties, againstOthers ? lastCheck : (settings, values) -> {});
    }

    /** Returns the newest configuration as text, refused or not, with its secret. */
    public Map<String, String> offered() {
        CheckedConfig<S> offered = newest;
        return offered == null ? Collections.emptyMap() : TypedText.underCleanKeys(offered.properties());
    }

    /** Returns the keys in force, without the secret. */
    public Map<String, String> shown() {
        return Optional.ofNullable(running).map(CheckedConfig::shown).orElse(Collections.emptyMap());
    }

    /** Returns the settings to run on, if there has ever been a good configuration. */
    public Optional<S> settings() {
        return Optional.ofNullable(running).map(CheckedConfig::settings);
    }

    /** Returns the last word of the factory PID. */
    public String part() {
        return part;
    }

    /** Returns the sensor's name in force. */
    public String sensor() {
        CheckedConfig<S> named = running != null ? running : newest;
        return named == null ? Bmi160.DEFAULT_SENSOR : named.sensor();
    }

    /** Returns whether there are settings to run on. */
    public boolean isConfigured() {
        return running != null;
    }

    /** Returns why the newest configuration was refused. */
    public Optional<String> configurationError() {
        return Optional.ofNullable(newest).flatMap(CheckedConfig::error);
    }

    private CheckedConfig<S> checked(Map<String, ?> properties, BiConsumer<S, ConfigValues> check) {
        CheckedConfig<S> offered = new CheckedConfig<>(properties, values -> {
            S settings = parser.apply(values);
            check.accept(settings, values);
            return settings;
        });
        Optional<LastGood> before = lastGood != null ? Optional.of(lastGood) : store.load(offered);
        before.ifPresent(good -> TruncationCheck.refuse(offered, good));
        if (running == null) {
            store.originalOf(offered).ifPresent(offered::refuseAsCopyOf);
        }
        return offered;
    }

    private boolean take(CheckedConfig<S> offered) {
        CheckedConfig<S> before = running;
        CheckedConfig<S> after = offered.error().isPresent() ? fallBack(offered) : accept(offered);
        running = after;
        newest = offered;
        if (before == null || after == null) {
            return before != null || after != null;
        }
        return !before.hasSameEffectAs(after);
    }

    private CheckedConfig<S> accept(CheckedConfig<S> offered) {
        if (offered.isOverridden() ? hasUnnotedSecret(offered) : !(needsProof && hasStandIn(offered))) {
            store.save(offered);
        }
        if ("".equals(offered.given().get(UNFINISHED_LINE))) {
            LOG.warn("{} is empty, so every key has its default.", offered.source());
        }
        lastGood = LastGood.of(offered);
        isStandingIn = false;
        return offered;
    }

    /** A gateway may always run with an override, and its file must not lose its secret unnoticed even so. */
    private boolean hasUnnotedSecret(CheckedConfig<S> config) {
        boolean isInFile = config.values()
                .secret()
                .filter(secret -> !secret.value.isEmpty()
                        && !config.values().overriddenKeys().contains(secret.key))
                .isPresent();
        return isInFile && !store.load(config).filter(LastGood::hadSecret).isPresent();
    }

    private boolean hasStandIn(CheckedConfig<S> config) {
        return store.load(config)
                .flatMap(stored -> stored.standIn(config, parser))
                .isPresent();
    }

    private @Nullable CheckedConfig<S> fallBack(CheckedConfig<S> refused) {
        CheckedConfig<S> next = running;
        if (lastGood == null || next == null || next.isWithoutSecret()) {
            Optional<LastGood> origin = lastGood != null ? Optional.of(lastGood) : storedFallback(refused);
            next = origin.flatMap(good -> good.standIn(refused, parser)).orElse(null);
            lastGood = next == null ? null : origin.orElse(null);
            isStandingIn = true;
        }
        if (newest != null || !refused.given().containsKey(LaunchProperties.REPORTS_FIRST_REFUSAL)) {
            LOG.error(
                    "{} {}: configuration refused. {}{}",
                    (next == null ? refused : next).sensor(),
                    part,
                    refused.error().orElse(""),
                    next == null ? "" : " The last good configuration stays in force.");
        }
        return next;
    }

    private Optional<LastGood> storedFallback(CheckedConfig<S> config) {
        return config.given().containsKey(NO_FALLBACK) || config.isCopy() ? Optional.empty() : store.load(config);
    }
}
