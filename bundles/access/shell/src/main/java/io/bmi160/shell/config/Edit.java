package io.bmi160.shell.config;

import io.bmi160.api.Bmi160;
import io.bmi160.api.command.CommandException;
import io.bmi160.kit.result.MissingPart;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.osgi.service.cm.ConfigurationAdmin;

/** One change, in the place where its container keeps the configuration. */
abstract class Edit {
    // Keys of a record: the configuration is new, and the prefix of each old value.
    static final String CREATED = "created";
    static final String OLD = "old.";

    final Change change;

    Edit(Change change) {
        this.change = change;
    }

    /** Picks the place where a person would have typed it. It writes nothing. */
    static Edit of(Change change, Optional<String> name, Container container, ConfigurationAdmin admin)
            throws CommandException, IOException, InterruptedException {
        String newName = name.orElse(change.sensor.orElse("default"));
        if (!change.instance.isPresent()) {
            Optional<String> starting = MissingPart.starting(
                    Container.PID_PREFIX + change.part, change.sensor.orElse(Bmi160.DEFAULT_SENSOR));
            if (starting.isPresent()) {
                throw CommandException.failed(starting.get());
            }
            if (!newName.matches("\\w[\\w.-]{0,63}")) {
                throw change.refusal("A new configuration's name has up to 64 letters, digits, '.', '_' and '-'.");
            }
        }
        Optional<KuraService> kura = KuraService.find(container.context);
        if (kura.isPresent()) {
            return new KuraEdit(change, newName, kura.get());
        }
        Optional<Path> file = FileEdit.fileFor(change, newName, container);
        if (file.isPresent()) {
            CfgFile present = new CfgFile(file.get());
            // FileInstall saves its other formats by itself.
            if (container.isRunnableJar()
                    || (file.get().toString().endsWith(".cfg")
                            && !present.text().isTyped())) {
                return new FileEdit(change, file.get(), present, container.isRunnableJar());
            }
        }
        return new AdminEdit(change, newName, admin);
    }

    /** Returns the place, for people. */
    abstract String place();

    /** Returns whether it is the configuration that is being changed or created. */
    abstract boolean isOf(Instance instance);

    /** Returns the values as they will reach the part. */
    Map<String, String> expected() {
        Map<String, String> expected = new LinkedHashMap<>();
        change.values.keySet().forEach(key -> expected.put(key, String.valueOf(change.typed(key))));
        return expected;
    }

    /** Returns whether the place may lack values although the part has them. */
    boolean mayDifferFromPart() {
        return false;
    }

    /** Does all that can fail without changing anything. */
    void prepare() throws IOException {}

    abstract void apply() throws IOException;

    /** Also after an {@link #apply} that has failed half-way. */
    abstract void undo() throws IOException;

    /** Removes what is left of {@link #prepare}. */
    void close() {}

    /** Returns what {@link Journal} needs to undo it after a crash; nothing if a crash undoes it. */
    abstract Map<String, String> record();
}
