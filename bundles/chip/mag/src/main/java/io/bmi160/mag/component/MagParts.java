package io.bmi160.mag.component;

import io.bmi160.kit.part.SensorLink;
import io.bmi160.kit.part.SensorParts;
import io.bmi160.mag.MagModel;
import io.bmi160.mag.Magnetometer;
import io.bmi160.mag.bridge.MagPart;
import io.bmi160.mag.settings.MagSettings;
import io.bmi160.support.state.StateDirectory;
import java.util.ArrayList;
import java.util.List;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;

/** The magnetometers of all sensors, and the models that other bundles offer them. */
@Component(immediate = true, configurationPolicy = ConfigurationPolicy.IGNORE, service = MagParts.class)
public final class MagParts extends SensorParts<MagSettings, MagPart> {
    private final List<MagModel> models = new ArrayList<>();

    /** Called by Declarative Services. */
    @Activate
    public MagParts(BundleContext context) {
        super(context, MagSettings.PART, Magnetometer.class);
    }

    @Override
    protected synchronized MagPart open(MagSettings settings, SensorLink link, StateDirectory state) {
        MagPart part = new MagPart(settings, state);
        models.forEach(part::addModel);
        return part;
    }

    @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
    synchronized void bindModel(MagModel model) {
        models.add(model);
        all().forEach(part -> part.addModel(model));
    }

    synchronized void unbindModel(MagModel model) {
        models.remove(model);
        all().forEach(part -> part.removeModel(model));
    }
}
