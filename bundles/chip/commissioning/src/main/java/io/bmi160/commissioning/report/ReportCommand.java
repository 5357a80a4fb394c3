package io.bmi160.commissioning.report;

import io.bmi160.api.Bmi160;
import io.bmi160.api.SensorState;
import io.bmi160.api.bus.BusFinder;
import io.bmi160.api.command.Command;
import io.bmi160.api.command.CommandConsole;
import io.bmi160.api.command.CommandException;
import io.bmi160.api.command.CommandRunner;
import io.bmi160.api.command.CommandSpec;
import io.bmi160.api.command.Invocation;
import io.bmi160.api.command.OutputFile;
import io.bmi160.commissioning.Commissioner;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Paths;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceReference;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferencePolicy;

/** {@code report}. It judges nothing itself, and so succeeds whenever its file is written. */
@Component(configurationPolicy = ConfigurationPolicy.IGNORE)
public final class ReportCommand implements Command {
    private static final String FILE = "FILE";
    private static final String FORCE = "--force";
    private static final String SENSOR = "--sensor";
    private static final CommandSpec SPEC = CommandSpec.of(
                    "report", "Write all that a maintainer needs to judge a fault")
            .withArgument(FILE, "the text file to write")
            .withFlag(FORCE, "overwrite FILE if it exists");
    private static final Duration SECTION_PATIENCE = Duration.ofSeconds(60);

    @Reference(policy = ReferencePolicy.DYNAMIC)
    final List<Bmi160> sensors = new CopyOnWriteArrayList<>();

    @Reference(policy = ReferencePolicy.DYNAMIC)
    final List<BusFinder> finders = new CopyOnWriteArrayList<>();

    private final BundleContext context;

    /** Called by Declarative Services. */
    @Activate
    public ReportCommand(BundleContext context) {
        this.context = context;
    }

    @Override
    public CommandSpec spec() {
        return SPEC;
    }

    @Override
    public int run(Invocation invocation) throws CommandException, IOException, InterruptedException {
        List<Bmi160> chosen =
                new ArrayList<>(invocation.has(SENSOR) ? Collections.singleton(invocation.sensor()) : sensors);
        chosen.sort(Comparator.comparing(Bmi160::sensor));
        String path = invocation.text(FILE).orElse("");
        Sections report;
        try (OutputFile file = invocation.files().create(path, invocation.has(FORCE))) {
            report = new Sections(file, invocation::progress, SECTION_PATIENCE);
            write(report, chosen);
        } catch (FileAlreadyExistsException exists) {
            throw CommandException.failed(path + " exists. Name another file, or add " + FORCE + " to overwrite it.");
        }
        Map<String, Object> result = new LinkedHashMap<>();
        result.put("file", path);
        result.put("incomplete", report.incomplete);
        boolean isSimulated = !chosen.isEmpty()
                && chosen.stream().allMatch(sensor -> sensor.status().isSimulated());
        invocation.print(
                result,
                "Wrote " + path + ". It holds no password or token."
                        + (report.incomplete.isEmpty()
                                ? ""
                                : " Incomplete: " + String.join(", ", report.incomplete) + ".")
                        + (isSimulated
                                ? " The sensor is simulated; for a real one, give its folder to --config."
                                : ""));
        return DONE;
    }

    private void write(Sections report, List<Bmi160> chosen) throws IOException, InterruptedException {
        report.write("bmi160-report 1\nWritten at " + Instant.now() + "\n");
        report.add("versions", out -> Machine.describeVersions(context, out));
        report.add("board", out -> Machine.describeBoard(Paths.get("/"), out));
        report.add("adapters", out -> Machine.describeAdapters(finders, out));
        report.add("config", out -> run(out, "config"));
        for (Bmi160 sensor : chosen) {
            String name = sensor.sensor();
            Sections.Writer trace =
                    out -> out.append(Commissioner.of(sensor).chip.busTrace());
            report.add("status " + name, out -> run(out, "status", SENSOR, name));
            // The check resets the chip, which replaces both its registers and the trace of its start.
            report.add("trace " + name, trace);
            report.add("registers " + name, out -> run(out, "registers", SENSOR, name));
            report.add("check " + name, out -> run(out, "check", SENSOR, name));
            if (sensor.status().state() == SensorState.RUNNING) {
                report.add("trace after check " + name, trace);
            }
        }
        if (chosen.stream()
                .map(Bmi160::status)
                .anyMatch(status -> status.state() != SensorState.RUNNING && !status.isSimulated())) {
            report.add("probe", out -> run(out, "probe"));
        }
        report.write("\n== end ==\n");
    }

    /** The runner is looked up, since it has bound this command. */
    private void run(StringWriter out, String... words) {
        ServiceReference<CommandRunner> reference = context.getServiceReference(CommandRunner.class);
        try {
            int exitStatus = context.getService(reference).run(Arrays.asList(words), new Transcript(out));
            out.append("Exit status: " + exitStatus + "\n");
        } finally {
            context.ungetService(reference);
        }
    }

    /** Keeps what a command prints, and agrees to nothing. */
    private static final class Transcript implements CommandConsole {
        private final StringWriter out;

        Transcript(StringWriter out) {
            this.out = out;
        }

        @Override
        public void writeResults(String text) {
            out.append(text);
        }

        @Override
        public void writeNotes(String text) {
            out.append(text);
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
    }
}
