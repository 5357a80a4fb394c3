package io.bmi160.kit.part;

import io.bmi160.support.config.PartComponent;
import org.osgi.framework.BundleContext;

/**
 * One configuration of an analysis or a chip feature. It hands its settings to the bundle's {@link SensorParts}.
 *
 * @param <S> the part's settings
 */
public abstract class SensorPartComponent<S> extends PartComponent<S> {
    private final SensorParts<S, ?> parts;

    /** Starts without settings. */
    protected SensorPartComponent(BundleContext context, SensorParts<S, ?> parts) {
        super(context, parts.kind);
        this.parts = parts;
    }

    @Override
    protected final void apply(S settings) {
        parts.put(this, settings);
    }

    @Override
    protected void stop() {
        parts.remove(this);
    }
}
