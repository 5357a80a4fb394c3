package io.bmi160.shell.config;

import io.bmi160.api.SensorStatus;
import io.bmi160.api.command.Command;
import io.bmi160.api.command.CommandException;
import io.bmi160.api.launch.ConfigurationFolder;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Applies edits, waits for the parts and the sensors, and keeps all of them or none. */
final class Transaction {
    private static final Logger LOG = LoggerFactory.getLogger(Transaction.class);
    private static final long POLL_MILLIS = 20;
    /** FileInstall looks every one or two seconds, and twice before it believes a file. */
    private static final Duration PART_PATIENCE = Duration.ofSeconds(20);
    /** A bus of unknown speed shows within two seconds that it is too slow. */
    private static final Duration THOROUGH_WATCH = Duration.ofSeconds(3);

    private static final Duration BRIEF_WATCH = Duration.ofMillis(300);
    /** Twice the longest latency. */
    private static final Duration STREAM_PATIENCE = Duration.ofSeconds(10);

    private static final Duration BRIEF_PATIENCE = Duration.ofSeconds(2);

    private final Container container;
    private final Journal journal;
    private final List<Edit> edits;
    private final boolean isRemote;
    private final StreamWatch watch;
    private final Map<Edit, Map<String, String>> oldValues = new HashMap<>();
    private final List<Edit> begun = new ArrayList<>();
    private boolean isUndone;

    Transaction(Container container, Journal journal, List<Edit> edits, boolean isRemote) throws InterruptedException {
        this.container = container;
        this.journal = journal;
        this.edits = edits;
        this.isRemote = isRemote;
        watch = new StreamWatch(container::sensors);
        for (Edit edit : edits) {
            Map<String, String> offered =
                    edit.change.instance.map(Instance::offered).orElse(Collections.emptyMap());
            Map<String, String> old = new TreeMap<>();
            edit.change.values.keySet().forEach(key -> old.put(key, offered.getOrDefault(key, "")));
            oldValues.put(edit, old);
        }
    }

    /** Returns why a sensor does not stream after a local change, which stays all the same. */
    Optional<String> run() throws CommandException {
        try {
            prepare();
            for (Edit edit : edits) {
                begun.add(edit);
                edit.apply();
            }
            reload();
            Optional<String> problem = confirm();
            keep();
            return problem;
        } catch (CommandException refused) {
            String message = refused.getMessage() + " " + undo();
            throw refused.exitStatus() == Command.WRONG_USAGE && isUndone
                    ? CommandException.wrongUsage(message)
                    : CommandException.failed(message);
        } catch (IOException failure) {
            throw CommandException.failed(failure.getMessage() + " " + undo());
        } catch (RuntimeException failure) {
            LOG.error("A change of the configuration broke down", failure);
            throw CommandException.failed("The change broke down: " + failure + ". " + undo());
        } finally {
            edits.forEach(Edit::close);
        }
    }

    /** Returns whether something was changed, and has been changed back. */
    boolean isUndone() {
        return isUndone;
    }

    private void prepare() throws IOException {
        // FileInstall may be about to write an earlier change back to the file.
        container.awaitDelivery();
        for (Edit edit : edits) {
            edit.prepare();
        }
        boolean hasSecret = edits.stream().anyMatch(edit -> edit.change.maySetSecret());
        // A single local edit is whole or absent by itself, and has been found good.
        if ((isRemote || edits.size() > 1) && !hasSecret) {
            journal.write(edits);
        }
    }

    private Optional<String> confirm() throws CommandException, IOException {
        try {
            for (Edit edit : edits) {
                if (!await(() -> find(edit)
                        .filter(found -> edit.change.hasArrived(found, edit.expected()))
                        .isPresent())) {
                    throw whyNotArrived(edit);
                }
            }
            container.awaitDelivery();
            // With a changed driver, another part may refuse until it has heard of the new rate or range.
            if (!changesDriver()) {
                throwIfRefused();
            }
            Optional<String> problem = watchSensors();
            throwIfRefused();
            if (problem.isPresent() && isRemote) {
                throw CommandException.failed("The sensor does not stream after the change. " + problem.get());
            }
            return problem;
        } catch (InterruptedException gaveUp) {
            if (isRemote) {
                throw CommandException.failed("Interrupted before the sensor was seen to stream.");
            }
            // A change of the control part itself hangs up on its caller.
            throwIfRefused();
            return Optional.of("Interrupted before the change was seen in force. See config and status.");
        }
    }

    private Optional<String> watchSensors() throws InterruptedException {
        Set<String> names = isRemote ? watch.ranBefore() : new TreeSet<>();
        for (Edit edit : edits) {
            if (edit.change.sensor.isPresent()) {
                find(edit).ifPresent(found -> names.add(found.service.sensor()));
            }
        }
        boolean isThorough = isRemote || names.stream().anyMatch(watch::isFaster);
        boolean isPatient = isRemote || watch.ranBefore().containsAll(names);
        return watch.await(
                names, isThorough ? THOROUGH_WATCH : BRIEF_WATCH, isPatient ? STREAM_PATIENCE : BRIEF_PATIENCE);
    }

    private void throwIfRefused() throws CommandException {
        for (Edit edit : edits) {
            Optional<Instance> found = find(edit).filter(now -> edit.change.hasArrived(now, edit.expected()));
            Optional<String> error = found.flatMap(instance -> instance.service.configurationError());
            if (!error.isPresent() && edit.change.part.equals(Container.DRIVER)) {
                error = found.map(driver -> container.sensors().get(driver.service.sensor()))
                        .flatMap(SensorStatus::configurationError);
            }
            if (error.isPresent()) {
                throw edit.change.refusal(error.get());
            }
        }
    }

    private CommandException whyNotArrived(Edit edit) {
        return CommandException.failed(edit.change.part + " has not been given "
                + String.join(", ", edit.change.values.keySet()) + " from " + edit.place() + " within "
                + PART_PATIENCE.toMillis() / 1000 + " s. See the log, and whether something else overrides the value.");
    }

    private void keep() throws IOException {
        Optional<KuraEdit> inKura = kuraEdit();
        if (inKura.isPresent()) {
            inKura.get().keep();
        }
        journal.clear();
    }

    /** Returns a sentence on what became of it. */
    private String undo() {
        // A channel refuses a thread that is interrupted.
        boolean isInterrupted = Thread.interrupted();
        try {
            if (begun.isEmpty()) {
                journal.clear();
                return "Nothing has changed.";
            }
            takeBack();
            isUndone = true;
            return "The change is undone." + (isInterrupted ? "" : afterUndo());
        } catch (IOException | RuntimeException failure) {
            LOG.error("Cannot undo a change of the configuration", failure);
            return "The change could not be undone: " + failure.getMessage()
                    + (journal.isPending() ? " The next start or config set tries again." : "");
        }
    }

    private void takeBack() throws IOException {
        if (!container.isRunnableJar()) {
            container.awaitDelivery();
        }
        for (Edit edit : begun) {
            edit.undo();
        }
        Optional<KuraEdit> inKura = kuraEdit();
        if (inKura.isPresent()) {
            inKura.get().keepIfSnapshotWasTaken();
        }
        journal.clear();
        reload();
    }

    private String afterUndo() {
        try {
            for (Edit edit : begun) {
                Map<String, String> old = oldValues.getOrDefault(edit, Collections.emptyMap());
                boolean wasThere = edit.change.instance.filter(edit::isOf).isPresent();
                boolean isBack = await(() -> find(edit)
                        .map(found ->
                                edit.change.instance.isPresent() && (!wasThere || edit.change.hasArrived(found, old)))
                        .orElse(!wasThere));
                if (!isBack) {
                    return " But " + edit.change.part + " has not been given the old values yet. See the log.";
                }
            }
            container.awaitDelivery();
            return watch.await(watch.ranBefore(), BRIEF_WATCH, STREAM_PATIENCE)
                    .map(problem -> " But still: " + problem)
                    .orElse("");
        } catch (InterruptedException gaveUp) {
            return "";
        }
    }

    private void reload() throws IOException {
        Optional<ConfigurationFolder> folder = container.service(ConfigurationFolder.class);
        if (folder.isPresent()) {
            folder.get().reload(only(FileEdit.class).map(edit -> edit.file).collect(Collectors.toList()));
        }
    }

    private boolean changesDriver() {
        return edits.stream().anyMatch(edit -> edit.change.part.equals(Container.DRIVER));
    }

    private Optional<KuraEdit> kuraEdit() {
        return only(KuraEdit.class).findFirst();
    }

    private <E> Stream<E> only(Class<E> type) {
        return edits.stream().filter(type::isInstance).map(type::cast);
    }

    private Optional<Instance> find(Edit edit) {
        return container.instances().stream().filter(edit::isOf).findFirst();
    }

    private static boolean await(BooleanSupplier condition) throws InterruptedException {
        long deadline = System.nanoTime() + PART_PATIENCE.toNanos();
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() - deadline >= 0) {
                return false;
            }
            Thread.sleep(POLL_MILLIS);
        }
        return true;
    }
}
