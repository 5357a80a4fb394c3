package io.bmi160.peak;

import io.bmi160.api.reading.ReadingSource;
import io.bmi160.api.reading.ReadingSpec;
import io.bmi160.kit.part.SensorLink;
import io.bmi160.kit.part.SensorParts;
import io.bmi160.support.state.StateDirectory;
import java.util.Collections;
import java.util.List;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;

/** The peaks of all sensors. It is there without a configuration, so that the reading is always listed. */
@Component(service = {Peaks.class, ReadingSource.class})
public final class Peaks extends SensorParts<PeakSettings, Peak> {
    @Activate
    public Peaks(BundleContext context) {
        super(context, PeakSettings.PART);
    }

    @Override
    protected Peak open(PeakSettings settings, SensorLink link, StateDirectory state) {
        return new Peak(settings, link.name(), state);
    }

    @Override
    public List<ReadingSpec> specs() {
        return Collections.singletonList(Peak.READING);
    }
}
