package io.bmi160.steps.internal;

import io.bmi160.api.event.EventSource;
import io.bmi160.api.reading.ReadingSource;
import io.bmi160.api.reading.ReadingSpec;
import io.bmi160.kit.part.ChipRequirement;
import io.bmi160.kit.part.SensorLink;
import io.bmi160.kit.part.SensorParts;
import io.bmi160.steps.StepCounter;
import io.bmi160.support.state.StateDirectory;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;

/** The step counters of all sensors. */
@Component(
        immediate = true,
        configurationPolicy = ConfigurationPolicy.IGNORE,
        service = {StepsParts.class, ReadingSource.class, EventSource.class})
public final class StepsParts extends SensorParts<StepsSettings, StepFeature> {
    /** Called by Declarative Services. */
    @Activate
    public StepsParts(BundleContext context) {
        super(context, StepsSettings.PART, StepCounter.class);
    }

    @Override
    protected StepFeature open(StepsSettings settings, SensorLink link, StateDirectory state) {
        return new StepFeature(settings, () -> ChipRequirement.whyDown(StepsSettings.PART, link), state);
    }

    @Override
    public List<ReadingSpec> specs() {
        return Arrays.asList(StepFeature.STEPS, StepFeature.COMPLETE);
    }

    @Override
    public List<String> eventTypes() {
        return Collections.singletonList(StepCounter.TOTAL_EVENT);
    }

    @Override
    public boolean isRoutine(String type) {
        return true;
    }
}
