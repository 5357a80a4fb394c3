package io.bmi160.driver.component;

import io.bmi160.api.bus.BusConnector;
import io.bmi160.api.bus.InterruptConnector;
import io.bmi160.api.bus.Playback;
import io.bmi160.api.feature.ChipFeature;
import io.bmi160.driver.Driver;
import io.bmi160.driver.control.ChipControl;
import io.bmi160.driver.settings.DriverSettings;
import io.bmi160.runtime.Sensor;
import io.bmi160.runtime.host.SensorHost;
import io.bmi160.support.config.NamedService;
import io.bmi160.support.config.PartConfig;
import io.bmi160.support.state.StateDirectory;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs the driver of one sensor name in the framework, with the bus, the lines and the features that carry that name. */
final class DriverBinding implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(DriverBinding.class);

    private final PartConfig<DriverSettings> config;
    private final StateDirectory state;
    private final Sensor sensor;
    private final Driver driver;
    private final SensorHost host;
    private final NamedService<ChipControl> control;
    private @Nullable BusConnector bus;
    private @Nullable Playback playback;
    private @Nullable Boolean isSimulated;

    /** Starts the sensor that the configuration names now. */
    DriverBinding(BundleContext context, PartConfig<DriverSettings> config) {
        this.config = config;
        state = StateDirectory.of(context);
        sensor = new Sensor(config.sensor());
        driver = new Driver(sensor, state.ofSensor(false));
        host = new SensorHost(context, sensor, driver);
        control = new NamedService<>(context, ChipControl.class, driver);
        driver.settings.remember(
                config.stored().orElse(null), settings -> host.runInBackground(() -> config.prove(settings)));
        configure();
        host.track(BusConnector.class, BusConnector::sensor, this::useBuses);
        host.track(Playback.class, Playback::sensor, this::usePlaybacks);
        host.track(
                InterruptConnector.class,
                InterruptConnector::sensor,
                lines -> driver.attachLines(first(lines, InterruptConnector::description)));
        host.track(ChipFeature.class, ChipFeature::sensor, driver::attachFeatures);
        host.start();
        // Last, since a user of the Commissioning service that comes with it may call that while it is being bound, and
        // wait for the sensor.
        control.publish(sensor.sensor());
    }

    String sensor() {
        return sensor.sensor();
    }

    /** Takes up the configuration, which still has this sensor's name. */
    void configure() {
        driver.settings.configure(
                config.settings().orElse(null), config.configurationError().orElse(null));
        sensor.wake();
    }

    @Override
    public void close() {
        control.withdraw();
        driver.jobs().close();
        host.close();
    }

    /** A real bus goes before a simulated one. */
    private synchronized void useBuses(List<BusConnector> buses) {
        buses.sort(Comparator.comparing(BusConnector::isSimulated));
        bus = first(buses, BusConnector::description);
        attachBus();
    }

    /** A simulator that has yet to offer its bus, as for a command with {@code --fast}, already counts. */
    private synchronized void usePlaybacks(List<Playback> playbacks) {
        playback = playbacks.isEmpty() ? null : playbacks.get(0);
        attachBus();
    }

    /** Between a real chip and a simulated one the sensor has no bus, while all its parts change over to the other state. */
    private void attachBus() {
        Boolean simulated = bus == null || bus.isSimulated();
        if ((bus != null || playback != null) && !simulated.equals(isSimulated)) {
            if (isSimulated != null) {
                driver.attach(null);
                host.awaitStep();
            }
            isSimulated = simulated;
            driver.keepStateIn(state.ofSensor(simulated));
            host.setSimulated(simulated);
        }
        // The end of a recording would otherwise end the analyses of a real chip.
        sensor.board.setPlayback(simulated ? playback : null);
        driver.attach(bus);
    }

    /** The oldest is used, so that a newcomer does not interrupt the sensor. */
    private <T> @Nullable T first(List<T> rivals, Function<T, String> description) {
        if (rivals.size() > 1) {
            LOG.warn(
                    "{}: {} all have this sensor name, and the driver uses the first. Remove or rename the others.",
                    sensor.sensor(),
                    rivals.stream().map(description).collect(Collectors.joining("; ")));
        }
        return rivals.isEmpty() ? null : rivals.get(0);
    }
}
