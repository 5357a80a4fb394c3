package io.bmi160.felix;

import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.api.Bmi160;
import io.bmi160.api.command.CommandConsole;
import io.bmi160.api.command.CommandResult;
import io.bmi160.api.command.CommandRunner;
import io.bmi160.api.launch.ConfigurationFolder;
import io.bmi160.api.launch.ConfigurationQueue;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.cm.ConfigurationAdmin;

/** The jar's bundles on a folder, started as the launcher does it, but in this process, where a test can be a remote door. */
final class InProcessGateway implements AutoCloseable {
    final EmbeddedFelix felix;
    private final OwnJar jar = new OwnJar(Run.JAR.toFile());
    private final LiveEdits edits;
    private final ServiceRegistration<ConfigurationFolder> folderService;

    /** What a bundle does while it starts. */
    interface Activator {
        void start(ConfigurationAdmin admin) throws Exception;
    }

    /** A local command's exit status, and all that it printed. */
    record Reply(int exitStatus, String text) {
        String expect(int expected) {
            assertThat(exitStatus).as(text).isEqualTo(expected);
            return text;
        }
    }

    InProcessGateway(Path config, Path state, Activator activator, String... overridden) throws Exception {
        felix = new EmbeddedFelix(jar.sharedPackages(), Map.of(Options.STATE_PROPERTY, state.toString()));
        PartCatalog parts = felix.start(jar);
        activator.start(admin());
        Overrides overrides = new Overrides();
        for (String assignment : overridden) {
            overrides.set(assignment);
        }
        ConfigFolder folder = new ConfigFolder(config, parts.names());
        Configurations configurations = new Configurations(felix.context(), admin(), parts, overrides, true);
        edits = new LiveEdits(Optional.of(folder), configurations);
        folderService = felix.context().registerService(ConfigurationFolder.class, edits, null);
        configurations.apply(folder.setups());
        configurations.awaitVerdicts();
        felix.service(ConfigurationQueue.class).awaitDelivery();
        edits.start();
    }

    /** Leaves a framework like one that has no launcher. */
    void forgetFolder() {
        edits.stop();
        folderService.unregister();
    }

    ConfigurationAdmin admin() throws IOException {
        return felix.service(ConfigurationAdmin.class);
    }

    List<Bmi160> sensors() throws InvalidSyntaxException {
        return felix.context().getServiceReferences(Bmi160.class, null).stream()
                .map(felix.context()::getService)
                .toList();
    }

    Reply run(String... words) throws IOException {
        StringWriter text = new StringWriter();
        int exitStatus = felix.service(CommandRunner.class).run(List.of(words), new CommandConsole() {
            @Override
            public void writeResults(String results) {
                text.append(results);
            }

            @Override
            public void writeNotes(String notes) {
                text.append(notes);
            }

            @Override
            public boolean resultsGoToTerminal() {
                return false;
            }

            @Override
            public boolean notesGoToTerminal() {
                return false;
            }

            @Override
            public Optional<String> ask(String question) {
                return Optional.empty();
            }
        });
        return new Reply(exitStatus, text.toString());
    }

    CommandResult runRemotely(String line) throws IOException {
        return felix.service(CommandRunner.class).runRemotely("mqtt", List.of(line.split(" ")), progress -> {});
    }

    @Override
    public void close() throws IOException {
        edits.stop();
        felix.close();
        jar.close();
    }
}
