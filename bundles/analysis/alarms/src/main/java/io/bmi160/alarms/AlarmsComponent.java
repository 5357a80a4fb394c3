package io.bmi160.alarms;

import io.bmi160.api.ConfiguredPart;
import io.bmi160.api.launch.PartTraits;
import io.bmi160.support.config.PartComponent;
import java.util.Optional;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Reference;

/** The optional configuration of the alarm list. */
@Component(
        name = AlarmsSettings.PID,
        configurationPolicy = ConfigurationPolicy.REQUIRE,
        immediate = true,
        service = ConfiguredPart.class)
@PartTraits(part = "alarms", identity = "name=default")
public final class AlarmsComponent extends PartComponent<AlarmsSettings> {
    private final AlarmService service;

    /** Called by Declarative Services. */
    @Activate
    public AlarmsComponent(BundleContext context, @Reference AlarmService service) {
        super(context, AlarmsSettings.PART);
        this.service = service;
    }

    @Override
    protected void apply(AlarmsSettings settings) {
        service.configure(this, Optional.of(settings));
    }

    @Override
    protected void stop() {
        service.configure(this, Optional.empty());
    }
}
