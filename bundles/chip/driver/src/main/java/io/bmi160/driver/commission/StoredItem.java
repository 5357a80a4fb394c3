package io.bmi160.driver.commission;

import io.bmi160.api.commissioning.CommissioningException;
import io.bmi160.support.state.CheckedFile;
import io.bmi160.support.state.DamagedFileException;
import io.bmi160.support.state.StateDirectory;
import io.bmi160.support.state.UnsyncedException;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One value in one file of the state directory, or only in memory while there is none. What cannot be used is never
 * applied and never lost. Reading the value does not block, so the chip's thread may.
 *
 * @param <T> the value, which is immutable
 */
final class StoredItem<T> {
    private static final int FORMAT_VERSION = 1;

    private final String name;
    private final Function<Map<String, String>, T> parser;
    private final Function<T, Map<String, String>> formatter;
    private @Nullable StateDirectory state;
    private volatile @Nullable T value;
    private volatile @Nullable String problem;

    /** The parser throws {@link IllegalArgumentException} with the end of a sentence about the file. */
    StoredItem(String name, Function<Map<String, String>, T> parser, Function<T, Map<String, String>> formatter) {
        this.name = name;
        this.parser = parser;
        this.formatter = formatter;
    }

    static int wholeNumber(Map<String, String> content, String key, int min, int max) {
        String text = content.getOrDefault(key, "");
        if (!text.matches("-?[0-9]{1,9}") || Integer.parseInt(text) < min || Integer.parseInt(text) > max) {
            throw new IllegalArgumentException("has no number from " + min + " to " + max + " for " + key);
        }
        return Integer.parseInt(text);
    }

    synchronized void keepIn(StateDirectory directory) {
        state = directory;
        load(directory.checked(name, FORMAT_VERSION));
    }

    Optional<T> value() {
        return Optional.ofNullable(value);
    }

    /** Returns the value without allocating, for every step of the chip's thread. */
    @Nullable
    T orNull() {
        return value;
    }

    /** Returns why the file cannot be used, without a full stop. */
    Optional<String> problem() {
        return Optional.ofNullable(problem);
    }

    /** Throws if another process has the directory, which is better learnt before a measurement than after it. */
    synchronized void startSaving() throws CommissioningException {
        try {
            if (state != null) {
                state.startSaving();
            }
        } catch (IOException held) {
            throw new CommissioningException(String.valueOf(held.getMessage()), held);
        }
    }

    /** Stores a value, or removes the file. A damaged one is kept aside. Returns whether there was one. */
    boolean replace(Optional<T> wanted) throws CommissioningException {
        return change(old -> wanted, true);
    }

    /** Changes the value as it is on the disk now, and throws if that is damaged. */
    void update(Change<T> change) throws CommissioningException {
        change(change, false);
    }

    private synchronized boolean change(Change<T> change, boolean overDamage) throws CommissioningException {
        startSaving();
        StateDirectory directory = state;
        AtomicBoolean existed = new AtomicBoolean(value != null);
        try {
            if (directory == null) {
                value = change.of(value()).orElse(null);
            } else {
                changeFile(directory, change, overDamage, existed);
            }
            return existed.get();
        } catch (UnsyncedException unsynced) {
            throw new CommissioningException(
                    "The change to " + name + " is in force, but a power cut may undo it (" + unsynced.getMessage()
                            + "). Check the disk of " + directory + ".",
                    unsynced);
        } catch (IOException failure) {
            // The messages of the JDK's own kinds are often a bare path.
            boolean isOurs = failure.getClass() == IOException.class || failure instanceof DamagedFileException;
            throw new CommissioningException(
                    "Cannot store " + name + ": " + (isOurs ? failure.getMessage() : failure) + ". Make " + directory
                            + " writable, and move away a file there that this release cannot read.",
                    failure);
        }
    }

    private void changeFile(StateDirectory directory, Change<T> change, boolean overDamage, AtomicBoolean existed)
            throws IOException {
        CheckedFile file = directory.checked(name, FORMAT_VERSION);
        try {
            file.exclusively(() -> {
                Optional<T> old = Optional.empty();
                try {
                    old = read(file);
                    existed.set(old.isPresent());
                } catch (DamagedFileException damage) {
                    if (!overDamage) {
                        throw damage;
                    }
                    file.keepCopy();
                    existed.set(true);
                }
                Optional<T> wanted = change.of(old);
                if (wanted.isPresent()) {
                    file.write(formatter.apply(wanted.get()));
                } else {
                    directory.delete(name);
                }
            });
        } finally {
            // What is in force is what the next start would read, even after a write that failed half-way.
            load(file);
        }
    }

    /** A damaged file stays, so that it is reported at every start. */
    private void load(CheckedFile file) {
        try {
            value = read(file).orElse(null);
            problem = null;
        } catch (DamagedFileException damage) {
            value = null;
            problem = file.keepCopyAndExplain(damage);
        } catch (IOException failure) {
            value = null;
            problem = failure.getMessage();
        }
    }

    private Optional<T> read(CheckedFile file) throws IOException {
        try {
            return file.read().map(parser);
        } catch (IllegalArgumentException flaw) {
            throw new DamagedFileException(file + " " + flaw.getMessage());
        }
    }

    /** Makes the new value from the old. */
    @FunctionalInterface
    interface Change<T> {
        Optional<T> of(Optional<T> old);
    }
}
