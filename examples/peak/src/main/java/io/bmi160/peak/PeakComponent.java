package io.bmi160.peak;

import io.bmi160.api.ConfiguredPart;
import io.bmi160.kit.part.SensorPartComponent;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Reference;

/** One configuration, such as the file {@code io.bmi160.peak-imu0.cfg}. */
@Component(
        name = PeakSettings.PID,
        configurationPolicy = ConfigurationPolicy.REQUIRE,
        immediate = true,
        service = ConfiguredPart.class)
public final class PeakComponent extends SensorPartComponent<PeakSettings> {
    @Activate
    public PeakComponent(BundleContext context, @Reference Peaks peaks) {
        super(context, peaks);
    }
}
