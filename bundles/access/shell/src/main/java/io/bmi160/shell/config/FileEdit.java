package io.bmi160.shell.config;

import io.bmi160.api.Bmi160;
import io.bmi160.api.command.CommandException;
import io.bmi160.support.config.Key;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A change of a {@code .cfg} file. The container reads it, so the part gets just what it will get after a restart. */
final class FileEdit extends Edit {
    static final String FILE = "file";
    private static final String NEW = "new.";

    final Path file;
    private final CfgFile present;
    private final CfgText edited;
    private final Map<String, String> written;
    private @Nullable Path draft;

    FileEdit(Change change, Path file, CfgFile present, boolean isRunnableJar) throws CommandException {
        super(change);
        this.file = file;
        this.present = present;
        written = present.exists() ? change.values : change.valuesWithSensor();
        CfgText text = present.text();
        for (Map.Entry<String, String> key : written.entrySet()) {
            String value = isRunnableJar ? key.getValue() : withoutSubstitution(key.getValue());
            text = text.with(key.getKey(), value, change.takesComment(key.getKey()));
        }
        edited = text;
        Validation.checkWithoutOverrides(change, present.text(), edited);
    }

    /** Returns the file that holds or is to hold the configuration, or nothing if ConfigAdmin alone keeps it. */
    static Optional<Path> fileFor(Change change, String newName, Container container)
            throws CommandException, InterruptedException {
        Optional<Path> folder = container.folder();
        if (container.isRunnableJar() && !folder.isPresent()) {
            throw change.refusal("The built-in configuration cannot be changed. Start with --config DIR, such as a copy"
                    + " of config/simulator, or try a value for one run with --set.");
        }
        Optional<Path> own =
                change.instance.flatMap(instance -> instance.source().path());
        if (own.isPresent() || !folder.isPresent()) {
            return own;
        }
        String name = change.instance.map(Instance::name).orElse(newName);
        Path named = folder.get().resolve(Container.PID_PREFIX + change.part + "-" + name.replace('/', '_') + ".cfg");
        // What a bundle sets through ConfigAdmin has lost the name of its file, if it had one.
        if (change.instance.filter(FileEdit::isSetByBundle).isPresent()) {
            if (!Files.exists(named) && container.isRunnableJar()) {
                throw change.refusal("A bundle has made this configuration, and no file would keep the change. Change"
                        + " it in that bundle, or write " + named + ".");
            }
            return Optional.of(named).filter(Files::exists);
        }
        if (Files.exists(named, LinkOption.NOFOLLOW_LINKS)) {
            throw change.refusal(named + " is there, but does not configure this. Correct or remove it, or give the new"
                    + " one another name with " + Inventory.NAME_OPTION + ".");
        }
        return Optional.of(named);
    }

    /** Takes back each recorded key that still has its new value, and leaves what a person has edited since. */
    static void undo(Path file, Map<String, String> record) throws IOException {
        CfgFile now = new CfgFile(file);
        CfgText text = now.text();
        for (Map.Entry<String, String> value : now.text().values().entrySet()) {
            String key = value.getKey();
            String ours = record.get(NEW + key);
            String old = record.get(OLD + key);
            boolean namesNewFilesSensor = record.containsKey(CREATED) && key.equals(Bmi160.SENSOR);
            if (ours != null && CfgText.valueOf(ours).equals(value.getValue()) && !namesNewFilesSensor) {
                text = old == null ? text.without(key) : text.withTail(key, old);
            }
        }
        // FileInstall adds a key of its own.
        boolean isBare = text.values().keySet().stream().allMatch(key -> key.matches("sensor|felix\\..*"));
        if (record.containsKey(CREATED) && isBare) {
            now.delete();
        } else if (!text.text.equals(now.text().text)) {
            replace(now, text);
        }
    }

    @Override
    String place() {
        return file.toString();
    }

    /** FileInstall may spell the folder in another way. */
    @Override
    boolean isOf(Instance instance) {
        return instance.isInConfigAdmin()
                && instance.source().path().map(Path::getFileName).equals(Optional.of(file.getFileName()));
    }

    @Override
    Map<String, String> expected() {
        return change.values;
    }

    @Override
    boolean mayDifferFromPart() {
        return !change.instance.filter(this::isOf).isPresent();
    }

    @Override
    void prepare() throws IOException {
        draft = present.draft(edited, change.hasKey(Key::isSecret));
    }

    @Override
    void apply() throws IOException {
        present.replaceBy(Objects.requireNonNull(draft));
    }

    @Override
    void undo() throws IOException {
        CfgFile now = new CfgFile(file);
        if (present.exists() && now.text().text.equals(edited.text)) {
            replace(now, present.text());
        } else {
            undo(file, record());
        }
    }

    @Override
    void close() {
        Optional.ofNullable(draft).ifPresent(CfgFile::discard);
    }

    @Override
    Map<String, String> record() {
        Map<String, String> record = new TreeMap<>();
        record.put(FILE, file.toUri().toString());
        if (!present.exists()) {
            record.put(CREATED, "true");
        }
        for (String key : written.keySet()) {
            present.text().tail(key).ifPresent(tail -> record.put(OLD + key, tail));
            edited.tail(key).ifPresent(tail -> record.put(NEW + key, tail));
        }
        return record;
    }

    private static boolean isSetByBundle(Instance instance) {
        return instance.source().toString().equals(instance.pid());
    }

    private static void replace(CfgFile file, CfgText text) throws IOException {
        Path draft = file.draft(text, false);
        try {
            file.replaceBy(draft);
        } finally {
            CfgFile.discard(draft);
        }
    }

    /** FileInstall would put a property or an environment variable in place of <code>${NAME}</code>, and halve backslashes. */
    private static String withoutSubstitution(String value) {
        return value.replaceAll(value.contains("${") ? "[\\\\{}]" : "\\\\", "\\\\$0");
    }
}
