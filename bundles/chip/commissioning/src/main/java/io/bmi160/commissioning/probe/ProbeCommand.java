package io.bmi160.commissioning.probe;

import io.bmi160.api.Bmi160;
import io.bmi160.api.bus.BusClock;
import io.bmi160.api.bus.BusFinder;
import io.bmi160.api.command.Command;
import io.bmi160.api.command.CommandException;
import io.bmi160.api.command.CommandSpec;
import io.bmi160.api.command.Invocation;
import io.bmi160.support.config.ConfigValues;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;

/** {@code probe [DEVICE] [--write DIR] [--force] [--yes]}. It needs no sensor and no configuration. */
@Component(configurationPolicy = ConfigurationPolicy.IGNORE)
public final class ProbeCommand implements Command {
    private static final String DEVICE = "DEVICE";
    private static final String WRITE = "--write";
    private static final String FORCE = "--force";
    private static final String YES = "--yes";
    private static final CommandSpec SPEC = CommandSpec.of("probe", "Look for chips, and make their configuration")
            .withOptionalArgument(DEVICE, "look only there, such as /dev/i2c-1")
            .withOption(WRITE, "DIR", "save the configuration in this folder")
            .withFlag(FORCE, "replace files of the same names")
            .withFlag(YES, "also ask where another device could take that for a command");

    private final List<BusFinder> finders = new CopyOnWriteArrayList<>();
    private final BusClock clock;

    /** Called by Declarative Services. */
    public ProbeCommand() {
        this(BusClock.system());
    }

    ProbeCommand(BusClock clock) {
        this.clock = clock;
    }

    @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
    void addFinder(BusFinder finder) {
        finders.add(finder);
    }

    void removeFinder(BusFinder finder) {
        finders.remove(finder);
    }

    @Override
    public CommandSpec spec() {
        return SPEC;
    }

    @Override
    public int run(Invocation invocation) throws CommandException, IOException, InterruptedException {
        Optional<String> folder = folder(invocation);
        Optional<String> sensor = sensorName(invocation);
        Search search = new Search(finders, invocation.text(DEVICE), new Examiner(clock));
        // Whoever has been shown a chip is not troubled with questions.
        search.revisit(device -> (invocation.has(YES) || search.usable().isEmpty()) && agrees(invocation, device));
        ConfigFiles files = new ConfigFiles(search.usable(), sensor);
        Optional<String> written = Optional.empty();
        try {
            if (folder.isPresent() && !files.isEmpty()) {
                new FolderWriter(invocation.files(), folder.get(), invocation.has(FORCE)).write(files, search.parts());
                written = folder;
            }
        } finally {
            Report report = new Report(search, files, written);
            invocation.print(report.result(), report.text());
        }
        return files.isEmpty() ? FAILED : DONE;
    }

    private static boolean agrees(Invocation invocation, Search.Device device) {
        try {
            invocation.confirm(YES, device.title() + "\nProbe would ask for a chip's id there. " + Examiner.RISK);
            return true;
        } catch (CommandException declined) {
            return false;
        }
    }

    private static Optional<String> folder(Invocation invocation) throws CommandException {
        if (invocation.has(FORCE) && !invocation.has(WRITE)) {
            throw CommandException.wrongUsage("--force replaces files, so it needs --write DIR.");
        }
        try {
            Optional<String> folder = invocation.text(WRITE);
            if (folder.isPresent()) {
                // A name that the caller cannot use is refused before the search.
                invocation.files().kind(folder.get());
            }
            return folder;
        } catch (IOException unusable) {
            throw CommandException.wrongUsage("--write needs a folder's path. " + unusable.getMessage());
        }
    }

    private static Optional<String> sensorName(Invocation invocation) throws CommandException {
        Optional<String> typed = invocation.text("--sensor");
        if (!typed.isPresent()) {
            return typed;
        }
        ConfigValues values = new ConfigValues(Collections.singletonMap(Bmi160.SENSOR, typed.get()));
        String name = values.sensor();
        if (!values.problems().isEmpty()) {
            throw CommandException.wrongUsage(values.problems().get(0));
        }
        return Optional.of(name);
    }
}
