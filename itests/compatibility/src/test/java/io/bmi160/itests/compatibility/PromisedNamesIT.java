package io.bmi160.itests.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.api.command.CommandSpec;
import io.bmi160.api.command.Parameter;
import io.bmi160.api.reading.ReadingSpec;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.eclipse.kura.core.configuration.metatype.Tad;
import org.eclipse.kura.driver.Driver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.w3c.dom.Element;

/** The names that users type or read, a line for each. A line may be added, and never changed or removed. */
class PromisedNamesIT {
    @RegisterExtension
    final Gateway gateway = new Gateway();

    private final Set<String> today = new TreeSet<>();

    @Test
    void noneHasGoneAndEachNewOneIsRecorded() throws Exception {
        addKeys();
        addReadingsAndEvents();
        addKuraColumns();
        addCommands();
        addLauncherOptions();

        Promised.requireKept("names.txt", today, today::contains);
    }

    /** A default is promised too, since it is what a configuration without the key means. */
    private void addKeys() throws Exception {
        Forms.fieldsByPid().forEach((pid, fields) -> {
            for (Element field : fields) {
                String key = "key " + pid + " " + field.getAttribute("id");
                today.add(
                        key + ": " + field.getAttribute("type") + ", default '" + field.getAttribute("default") + "'");
                Xml.descendants(field, "Option")
                        .forEach(option -> today.add(key + ": takes " + option.getAttribute("value")));
            }
        });
    }

    private void addReadingsAndEvents() throws Exception {
        for (ReadingSpec spec : gateway.readings()) {
            String kind = spec.kind().name().toLowerCase(Locale.ROOT);
            today.add(("reading " + spec.name() + ": " + kind + " " + spec.unit()).strip());
        }
        gateway.eventTypes().forEach(type -> today.add("event " + type));
    }

    private void addKuraColumns() throws Exception {
        Driver driver = (Driver) gateway.configure("io.bmi160.kura.driver", Map.of());
        for (Object found : (List<?>) driver.getChannelDescriptor().getDescriptor()) {
            Tad column = (Tad) found;
            today.add("kura-column " + column.getId() + ": " + column.getType() + ", default '" + column.getDefault()
                    + "'");
        }
    }

    private void addCommands() {
        for (CommandSpec spec : gateway.shell().commands()) {
            String command = "command " + spec.name();
            today.add(command);
            if (spec.isRemoteSafe()) {
                today.add(command + ": remote");
            }
            for (Parameter parameter : spec.parameters()) {
                boolean isRequired = parameter.kind() == Parameter.Kind.ARGUMENT;
                today.add(command + ": " + (isRequired ? parameter.usage() : "[" + parameter.usage() + "]"));
            }
        }
    }

    /** The launcher prints its own options only if it has understood all that precede {@code --help}. */
    private void addLauncherOptions() throws Exception {
        Path jar = Path.of(System.getProperty("project.root"), "features/felix/target/bmi160.jar");
        Path help = Files.createDirectories(gateway.state()).resolve("help.txt");
        Process launcher = new ProcessBuilder(
                        System.getProperty("java.home") + "/bin/java",
                        "-XX:TieredStopAtLevel=1",
                        "-jar",
                        jar.toString(),
                        "--state",
                        gateway.state().toString(),
                        "--config=stored/1.0/config",
                        "--set=driver.latency.ms=10",
                        "--replay=stored/1.0/recordings/all-streams.csv",
                        "--fast",
                        "--help")
                .redirectErrorStream(true)
                .redirectOutput(help.toFile())
                .start();
        try {
            assertThat(launcher.waitFor(90, TimeUnit.SECONDS)).isTrue();
        } finally {
            launcher.destroyForcibly();
        }
        Pattern.compile("(?m)^  (--\\S+( \\S+)?)  ")
                .matcher(Files.readString(help))
                .results()
                .forEach(option -> today.add("option " + option.group(1)));
    }
}
