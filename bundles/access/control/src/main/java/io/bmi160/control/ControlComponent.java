package io.bmi160.control;

import io.bmi160.api.Bmi160;
import io.bmi160.api.ConfiguredPart;
import io.bmi160.api.launch.PartTraits;
import io.bmi160.support.config.PartComponent;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Reference;

/** One configuration, which it hands to the framework's one server. */
@Component(
        name = ControlSettings.PID,
        configurationPolicy = ConfigurationPolicy.REQUIRE,
        immediate = true,
        service = ConfiguredPart.class)
@PartTraits(part = "control", identity = "name=default")
public final class ControlComponent extends PartComponent<ControlSettings> {
    private final ControlService service;

    /** Called by Declarative Services. */
    @Activate
    public ControlComponent(BundleContext context, @Reference ControlService service) {
        super(context, ControlSettings.PART);
        this.service = service;
    }

    @Override
    public void modified(Map<String, ?> properties) {
        Map<String, ?> own = new HashMap<>(properties);
        // The launcher names a sensor in each part that it creates, but this one serves them all.
        own.remove(Bmi160.SENSOR);
        super.modified(own);
    }

    @Override
    public Optional<String> warning() {
        return service.problem();
    }

    @Override
    protected void apply(ControlSettings settings) {
        service.configure(this, settings);
    }

    @Override
    protected void stop() {
        service.unconfigure(this);
    }
}
