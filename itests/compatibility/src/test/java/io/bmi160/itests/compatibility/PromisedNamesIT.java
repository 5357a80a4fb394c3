package io.bmi160.itests.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.api.command.CommandSpec;
import io.bmi160.api.reading.ReadingSpec;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.eclipse.kura.core.configuration.metatype.Tad;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.w3c.dom.Element;

/** The names that users type or read, a line for each. A line may be added, and never changed or removed. */
class PromisedNamesIT {
    @RegisterExtension
    final Gateway gateway = new Gateway();

    private final Map<String, Path> today = new TreeMap<>();

    @Test
    void noneHasGoneAndEachNewOneIsRecorded() throws Exception {
        for (Declared declared : Declared.all(gateway)) {
            Consumer<String> names = name -> today.put(name, declared.part().folder());
            declared.part().fieldsByPid().forEach((pid, fields) -> addKeys(pid, fields, names));
            for (ReadingSpec spec : declared.readings()) {
                String kind = spec.kind().name().toLowerCase(Locale.ROOT);
                names.accept(("reading " + spec.name() + ": " + kind + " " + spec.unit()).strip());
            }
            declared.eventTypes().forEach(type -> names.accept("event " + type));
            declared.commands().forEach(spec -> addCommand(spec, names));
        }
        addKuraColumns();
        addLauncherOptions();

        Promised.requireKept("names", today, today::containsKey);
    }

    /** A default is promised too, since it is what a configuration without the key means. */
    private static void addKeys(String pid, List<Element> fields, Consumer<String> names) {
        for (Element field : fields) {
            String key = "key " + pid + " " + field.getAttribute("id");
            String type = field.getAttribute("type");
            String value = field.getAttribute("default");
            // 2 and 2.0 are the same default.
            names.accept(
                    key + ": " + type + ", default '" + (type.equals("Double") ? Double.valueOf(value) : value) + "'");
            Xml.descendants(field, "Option")
                    .forEach(option -> names.accept(key + ": takes " + option.getAttribute("value")));
        }
    }

    private static void addCommand(CommandSpec spec, Consumer<String> names) {
        String command = "command " + spec.name();
        names.accept(command);
        if (spec.isRemoteSafe()) {
            names.accept(command + ": remote");
        }
        spec.parameters().forEach(parameter -> names.accept(command + ": " + ReferenceTables.usage(parameter)));
    }

    private void addKuraColumns() throws Exception {
        for (Tad column : gateway.kuraColumns()) {
            today.put(
                    "kura-column " + column.getId() + ": " + column.getType() + ", default '" + column.getDefault()
                            + "'",
                    Part.named("kura").folder());
        }
    }

    /** The launcher prints its own options only if it has understood all that precede {@code --help}. */
    private void addLauncherOptions() throws Exception {
        Path folder = Part.ROOT.resolve("features/felix");
        Path jar = folder.resolve("target/bmi160.jar");
        assertThat(jar).exists();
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
                .forEach(option -> today.put("option " + option.group(1), folder));
    }
}
