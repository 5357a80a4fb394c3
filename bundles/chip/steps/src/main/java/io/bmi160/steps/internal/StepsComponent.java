package io.bmi160.steps.internal;

import io.bmi160.api.ConfiguredPart;
import io.bmi160.kit.part.SensorPartComponent;
import io.bmi160.steps.StepCounter;
import org.osgi.annotation.bundle.Capability;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Reference;

/** One step counter's configuration. It activates whatever its settings, its sensor and the disk do. */
@Component(
        name = StepsSettings.PID,
        configurationPolicy = ConfigurationPolicy.REQUIRE,
        immediate = true,
        service = ConfiguredPart.class)
@Capability(
        namespace = "osgi.service",
        attribute = "objectClass:List<String>=io.bmi160.steps.StepCounter",
        uses = StepCounter.class)
public final class StepsComponent extends SensorPartComponent<StepsSettings> {
    /** Called by Declarative Services. */
    @Activate
    public StepsComponent(BundleContext context, @Reference StepsParts parts) {
        super(context, parts);
    }
}
