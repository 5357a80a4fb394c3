package io.bmi160.control;

import io.bmi160.api.command.CommandRunner;
import io.bmi160.api.launch.LaunchProperties;
import io.bmi160.api.launch.LocalControl;
import io.bmi160.control.server.ControlServer;
import io.bmi160.support.state.StateDirectory;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;

/** Decides when the server runs: in the runnable jar while its launcher says so, and elsewhere while it is configured. */
@Component(
        service = {ControlService.class, LocalControl.class},
        immediate = true,
        configurationPolicy = ConfigurationPolicy.IGNORE)
public final class ControlService implements LocalControl {
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    @Reference(cardinality = ReferenceCardinality.OPTIONAL, policy = ReferencePolicy.DYNAMIC)
    volatile @Nullable CommandRunner runner;

    private final BundleContext context;
    private final @Nullable String configFolder;
    private final Map<ControlComponent, ControlSettings> configurations = new HashMap<>();
    private boolean isOpenedByLauncher;
    private volatile int maxClients;
    private volatile @Nullable ControlServer server;

    /** Called by Declarative Services. */
    @Activate
    public ControlService(BundleContext context) {
        this.context = context;
        configFolder = context.getProperty(LaunchProperties.CONFIG_FOLDER);
    }

    @Override
    public synchronized void open() {
        isOpenedByLauncher = true;
        update();
    }

    @Override
    @Deactivate
    public synchronized void close() {
        isOpenedByLauncher = false;
        stopServer();
    }

    synchronized void configure(ControlComponent component, ControlSettings settings) {
        configurations.put(component, settings);
        update();
    }

    synchronized void unconfigure(ControlComponent component) {
        configurations.remove(component);
        update();
    }

    Optional<String> problem() {
        return Optional.ofNullable(server).flatMap(ControlServer::problem);
    }

    /** Of several configurations the strictest counts. */
    private void update() {
        maxClients = configurations.values().stream()
                .mapToInt(settings -> settings.maxClients)
                .min()
                .orElse(ControlSettings.DEFAULT_MAX_CLIENTS);
        boolean isWanted = configFolder == null ? !configurations.isEmpty() : isOpenedByLauncher;
        if (!isWanted) {
            stopServer();
        } else if (server == null) {
            server = new ControlServer(
                    StateDirectory.of(context),
                    configFolder == null ? "" : configFolder,
                    () -> Optional.ofNullable(runner),
                    () -> maxClients,
                    PATIENCE);
        }
    }

    private void stopServer() {
        Optional.ofNullable(server).ifPresent(ControlServer::close);
        server = null;
    }
}
