package io.bmi160.shell;

import static org.osgi.service.component.annotations.ReferenceCardinality.MULTIPLE;
import static org.osgi.service.component.annotations.ReferencePolicy.DYNAMIC;

import io.bmi160.api.Bmi160;
import io.bmi160.api.ConfiguredPart;
import io.bmi160.api.SampleListener;
import io.bmi160.api.bus.Playback;
import io.bmi160.api.command.Command;
import io.bmi160.api.command.CommandConsole;
import io.bmi160.api.command.CommandException;
import io.bmi160.api.command.CommandResult;
import io.bmi160.api.command.CommandRunner;
import io.bmi160.api.command.CommandSpec;
import io.bmi160.api.command.Effect;
import io.bmi160.api.command.RemoteCommandListener;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/** Connects the shell to the service registry. */
@Component(
        name = "io.bmi160.shell",
        service = CommandRunner.class,
        immediate = true,
        configurationPolicy = ConfigurationPolicy.IGNORE)
public final class ShellComponent implements CommandRunner {
    @Reference(policy = DYNAMIC)
    final List<Bmi160> sensors = new CopyOnWriteArrayList<>();

    private final Map<Playback, Map<String, ?>> playbacks = new ConcurrentHashMap<>();
    private final Map<ConfiguredPart, Map<String, ?>> configuredParts = new ConcurrentHashMap<>();
    private final Catalog catalog = new Catalog();
    private final BundleContext context;
    private final Shell shell;
    private final GogoBridge gogo;

    /** Called by the DS runtime. */
    @Activate
    public ShellComponent(BundleContext context) {
        this.context = context;
        shell = new Shell(catalog, new RegistryParts(), Duration.ofSeconds(5));
        gogo = new GogoBridge(context, shell);
    }

    @Activate
    void activate() {
        gogo.open();
    }

    @Deactivate
    void deactivate() {
        gogo.close();
    }

    @Reference(cardinality = MULTIPLE, policy = DYNAMIC)
    void addCommand(Command command) {
        catalog.add(command);
        gogo.refresh();
    }

    void removeCommand(Command command) {
        catalog.remove(command);
        gogo.refresh();
    }

    @Reference(cardinality = MULTIPLE, policy = DYNAMIC, updated = "addPlayback")
    void addPlayback(Playback playback, Map<String, ?> properties) {
        playbacks.put(playback, properties);
    }

    void removePlayback(Playback playback) {
        playbacks.remove(playback);
    }

    @Reference(cardinality = MULTIPLE, policy = DYNAMIC, updated = "addPart")
    void addPart(ConfiguredPart part, Map<String, ?> properties) {
        configuredParts.put(part, properties);
    }

    void removePart(ConfiguredPart part) {
        configuredParts.remove(part);
    }

    @Reference(cardinality = MULTIPLE, policy = DYNAMIC)
    void addListener(RemoteCommandListener listener) {
        shell.listeners.add(listener);
    }

    void removeListener(RemoteCommandListener listener) {
        shell.listeners.remove(listener);
    }

    @Override
    public List<CommandSpec> commands() {
        return shell.commands();
    }

    @Override
    public int run(List<String> words, CommandConsole console) {
        return shell.run(words, console);
    }

    @Override
    public CommandResult runRemotely(List<String> words) {
        return shell.runRemotely(words);
    }

    @Override
    public CommandResult runRemotely(String door, List<String> words, Consumer<String> progress) {
        return shell.runRemotely(door, words, progress);
    }

    @Override
    public Effect remoteEffect(List<String> words) throws CommandException {
        return shell.remoteEffect(words);
    }

    @Override
    public void reportRefusal(String door, List<String> words, String reason) {
        shell.reportRefusal(door, words, reason);
    }

    private final class RegistryParts implements Parts {
        @Override
        public List<Bmi160> sensors() {
            return sensors;
        }

        @Override
        public Map<Playback, Map<String, ?>> playbacks() {
            return playbacks;
        }

        @Override
        public Map<ConfiguredPart, Map<String, ?>> configuredParts() {
            return configuredParts;
        }

        @Override
        public boolean isSingleCommand() {
            return context.getProperty(ConfiguredPart.SINGLE_COMMAND) != null;
        }

        @Override
        public Runnable listen(Optional<String> sensor, SampleListener listener) {
            ServiceRegistration<?> registration = Registrations.register(
                    context,
                    SampleListener.class,
                    listener,
                    sensor.map(name -> Collections.singletonMap(Bmi160.SENSOR, name))
                            .orElse(Collections.emptyMap()));
            return () -> Registrations.unregister(registration);
        }
    }
}
