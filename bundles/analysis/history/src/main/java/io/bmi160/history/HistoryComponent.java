package io.bmi160.history;

import io.bmi160.api.ConfiguredPart;
import io.bmi160.kit.part.SensorPartComponent;
import java.util.Optional;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Reference;

/** One history's configuration. It activates whatever its settings, its sensor and the disk do. */
@Component(
        name = HistorySettings.PID,
        configurationPolicy = ConfigurationPolicy.REQUIRE,
        immediate = true,
        service = ConfiguredPart.class)
public final class HistoryComponent extends SensorPartComponent<HistorySettings> {
    private final Histories histories;

    /** Called by Declarative Services. */
    @Activate
    public HistoryComponent(BundleContext context, @Reference Histories histories) {
        super(context, histories);
        this.histories = histories;
    }

    @Override
    public Optional<String> warning() {
        return isConfigured() ? histories.of(sensor()).flatMap(Recorder::problem) : Optional.empty();
    }
}
