package io.bmi160.kit.part;

import static org.osgi.service.component.annotations.ReferencePolicy.DYNAMIC;

import io.bmi160.api.Bmi160;
import io.bmi160.api.event.EventSource;
import io.bmi160.api.reading.FileSource;
import io.bmi160.api.reading.ReadingSource;
import io.bmi160.api.reading.SpectrumSource;
import io.bmi160.kit.result.Sources;
import io.bmi160.support.config.Part;
import io.bmi160.support.config.PartComponent;
import java.util.List;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Reference;

/**
 * One configuration of a part that passes on what the other parts offer, such as a server or a publisher.
 *
 * @param <S> the part's settings
 */
public abstract class AccessComponent<S> extends PartComponent<S> {
    /** Whatever is installed just now. */
    public final Sources sources = new Sources();

    // Declarative Services updates these lists in place.

    @Reference(policy = DYNAMIC)
    protected final List<Bmi160> boundSensors = sources.sensors;

    @Reference(policy = DYNAMIC)
    protected final List<ReadingSource> boundReadings = sources.readings;

    @Reference(policy = DYNAMIC)
    protected final List<EventSource> boundEvents = sources.events;

    @Reference(policy = DYNAMIC)
    protected final List<SpectrumSource> boundSpectra = sources.spectra;

    @Reference(policy = DYNAMIC)
    protected final List<FileSource> boundFiles = sources.files;

    /** Starts without settings. */
    protected AccessComponent(BundleContext context, Part<S> part) {
        super(context, part);
    }
}
