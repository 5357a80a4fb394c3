package io.bmi160.input;

import io.bmi160.api.ConfiguredPart;
import io.bmi160.api.StreamType;
import io.bmi160.api.bus.Playback;
import io.bmi160.api.feature.ChipFeature;
import io.bmi160.runtime.Sensor;
import io.bmi160.runtime.host.SensorHost;
import io.bmi160.support.config.PartComponent;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;

/** One recording as a sensor. Other settings make another sensor, which plays from the top. */
@Component(
        name = InputSettings.PID,
        configurationPolicy = ConfigurationPolicy.REQUIRE,
        immediate = true,
        service = {ConfiguredPart.class, Playback.class})
public final class InputComponent extends PartComponent<InputSettings> implements Playback {
    private final BundleContext context;
    private volatile @Nullable FileFeeder feeder;
    private @Nullable SensorHost host;

    /** Called by Declarative Services. */
    @Activate
    public InputComponent(BundleContext context) {
        super(context, InputSettings.PART);
        this.context = context;
    }

    @Override
    protected void apply(InputSettings settings) {
        stop();
        Sensor sensor = new Sensor(settings.sensor);
        sensor.board.setConfiguration(settings.keys, null, RowBatcher.LONGEST_BATCH_NANOS);
        sensor.board.setPlayback(this);
        FileFeeder next = new FileFeeder(sensor, settings.file, settings.columns);
        feeder = next;
        host = new SensorHost(context, sensor, next);
        host.setSimulated(true);
        host.track(ChipFeature.class, ChipFeature::sensor, features -> showIdle(sensor, features));
        host.start();
    }

    @Override
    protected void stop() {
        Optional.ofNullable(host).ifPresent(SensorHost::close);
    }

    @Override
    public void start() throws IOException {
        Optional.ofNullable(feeder)
                .orElseThrow(() -> new IOException(
                        "The input cannot start. " + configurationError().orElse("")))
                .start();
    }

    @Override
    public OptionalLong endNanos() {
        FileFeeder current = feeder;
        return current == null ? OptionalLong.empty() : current.endNanos;
    }

    @Override
    public boolean lacks(StreamType type) {
        return Optional.ofNullable(feeder)
                .filter(current -> current.lacks(type))
                .isPresent();
    }

    @Override
    public boolean lacksGravity() {
        return Optional.ofNullable(feeder).filter(FileFeeder::lacksGravity).isPresent();
    }

    @Override
    public Optional<String> objection() {
        return Optional.ofNullable(feeder).flatMap(current -> current.objection);
    }

    @Override
    public Optional<String> failure() {
        return Optional.ofNullable(feeder).flatMap(current -> current.failure);
    }

    private static void showIdle(Sensor sensor, List<ChipFeature> features) {
        sensor.status().features().keySet().forEach(name -> sensor.board.setFeature(name, null));
        for (ChipFeature feature : features) {
            sensor.board.setFeature(feature.name(), Collections.singletonMap("state", "idle, since it needs the chip"));
        }
    }
}
