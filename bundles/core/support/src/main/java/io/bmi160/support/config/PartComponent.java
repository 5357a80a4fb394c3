package io.bmi160.support.config;

import io.bmi160.api.ConfiguredPart;
import io.bmi160.support.state.StateDirectory;
import java.util.Map;
import java.util.Optional;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;

/**
 * The component behind one factory configuration. It activates whatever its settings are, and as a service it says how
 * they fare. A subclass inherits the life-cycle annotations.
 *
 * @param <S> the part's settings
 */
public abstract class PartComponent<S> implements ConfiguredPart {
    /** The command {@code config set} has it judge a change beforehand. */
    public final PartConfig<S> config;

    /** Starts without settings. */
    protected PartComponent(BundleContext context, Part<S> part) {
        config = new PartConfig<>(part.name(), part.parser, StateDirectory.of(context));
    }

    /** Takes the first settings, or changed ones. After a refusal they are the last good ones. */
    protected abstract void apply(S settings);

    /** Ends what {@link #apply} began, if it was called. */
    protected abstract void stop();

    /** Called by Declarative Services. */
    @Activate
    public void activate(Map<String, ?> properties) {
        modified(properties);
    }

    /** Called by Declarative Services, often with unchanged values. */
    @Modified
    public void modified(Map<String, ?> properties) {
        if (config.update(properties)) {
            config.settings().ifPresent(this::apply);
        }
    }

    /** Called by Declarative Services. */
    @Deactivate
    public final void deactivate() {
        stop();
    }

    @Override
    public final String part() {
        return config.part();
    }

    @Override
    public final String sensor() {
        return config.sensor();
    }

    @Override
    public final boolean isConfigured() {
        return config.isConfigured();
    }

    @Override
    public final Map<String, String> settings() {
        return config.shown();
    }

    @Override
    public final Optional<String> configurationError() {
        return config.configurationError();
    }
}
