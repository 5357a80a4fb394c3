package io.bmi160.support.state;

import java.io.IOException;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One value in one file of the state directory. A damaged file is copied aside and reported at every start until it is
 * replaced. One that cannot be read, or is of a later release, is never replaced.
 *
 * <p>What a user asks for goes through {@link #replace} or {@link #update}, and is in force once it is on the disk. What a
 * part gathers goes through {@link #set}, and reaches the disk with {@link #saveIfDue}. Only the methods that can throw
 * and those that save wait for the disk. Thread-safe.
 *
 * @param <T> the value, which is immutable
 */
public final class StoredValue<T> {
    private static final Logger LOG = LoggerFactory.getLogger(StoredValue.class);
    /** Ten seconds of a part's ticks. */
    private static final int CALLS_BETWEEN_TRIES = 40;

    private final StateDirectory state;
    private final String name;
    private final CheckedFile file;
    private final Function<StoredFields, T> parser;
    private final Function<T, Map<String, String>> formatter;

    private volatile Optional<T> value = Optional.empty();
    private volatile @Nullable String damagedCopy;
    private volatile @Nullable String readProblem;
    private volatile @Nullable String saveProblem;
    private volatile boolean hasGathered;
    private Optional<T> saved = Optional.empty();
    private int callsToSkip;
    private boolean mayReplaceLaterFormat;

    /**
     * Makes the new value from the old.
     *
     * @param <T> the value
     */
    @FunctionalInterface
    public interface Change<T> {
        /** Returns the value to store, or nothing to remove the file. */
        Optional<T> of(Optional<T> old) throws IOException;
    }

    /** Reads the file. The parser throws {@link IllegalArgumentException} with the end of a sentence about the file. */
    public StoredValue(
            StateDirectory state,
            String name,
            int formatVersion,
            Function<StoredFields, T> parser,
            Function<T, Map<String, String>> formatter) {
        this.state = state;
        this.name = name;
        this.parser = parser;
        this.formatter = formatter;
        file = state.checked(name, formatVersion);
        try {
            saved = read();
            value = saved;
        } catch (IOException failure) {
            readProblem = explain(failure);
        }
    }

    /** For a value that must be stored come what may: a file of a later release is then copied aside, as a damaged one is. */
    public synchronized void allowReplacingLaterFormat() {
        mayReplaceLaterFormat = true;
    }

    /** Returns the value in force, without allocating. */
    public Optional<T> get() {
        return value;
    }

    /** Returns why the file could not be used, without a full stop, until it is replaced. The owner knows the cure. */
    public Optional<String> readProblem() {
        return Optional.ofNullable(readProblem);
    }

    /** Returns the name of the copy of a damaged file, until that file is replaced. */
    public Optional<String> damagedCopy() {
        return Optional.ofNullable(damagedCopy);
    }

    /** Returns why the last save failed, and the cure. */
    public Optional<String> saveProblem() {
        return Optional.ofNullable(saveProblem);
    }

    /** Throws if {@link #replace} is bound to fail, which is better learnt before a measurement than after it. */
    public synchronized void requireWritable() throws IOException {
        state.startSaving();
        try {
            Optional<T> unused = read();
        } catch (IOException failure) {
            throw cannotStore(failure);
        }
    }

    /** Stores a value or removes the file, and returns whether there was one, damaged or not. */
    public synchronized boolean replace(Optional<T> wanted) throws IOException {
        boolean[] existed = new boolean[1];
        update(old -> {
            existed[0] = old.isPresent() || damagedCopy != null;
            return wanted;
        });
        return existed[0];
    }

    /**
     * Changes the value as it is on the disk now. A file that has gone or been damaged meanwhile counts as the value in force.
     *
     * @throws UnsyncedException if the change is in force, but a power cut may undo it
     */
    public synchronized void update(Change<T> change) throws IOException {
        state.startSaving();
        store(change, true);
    }

    /** Puts a value in force, to be saved later. */
    public void set(Optional<T> gathered) {
        value = gathered;
        hasGathered = true;
    }

    /** As {@link #save}, but after a failure only now and then. Call it at each tick. */
    public synchronized void saveIfDue() {
        if (callsToSkip > 0) {
            callsToSkip--;
        } else {
            save();
        }
    }

    /** Writes the value in force if it has changed, unless this run only looks. A failure is logged once, and kept. */
    public synchronized void save() {
        Optional<T> wanted = value;
        boolean isDue = !wanted.equals(saved) || saveProblem != null || (hasGathered && damagedCopy != null);
        if (!isDue || !state.savesByItself()) {
            return;
        }
        try {
            store(old -> wanted, false);
        } catch (IOException failure) {
            callsToSkip = CALLS_BETWEEN_TRIES;
            if (saveProblem == null) {
                LOG.warn("{}", failure.getMessage());
            }
            saveProblem = failure.getMessage();
        }
    }

    @Override
    public String toString() {
        return file.toString();
    }

    private void store(Change<T> change, boolean putsInForce) throws IOException {
        try {
            file.exclusively(() -> {
                Optional<T> found = read();
                Optional<T> wanted = change.of(found.isPresent() ? found : value);
                try {
                    write(wanted);
                    stored(wanted, putsInForce);
                } catch (UnsyncedException replacedEvenSo) {
                    stored(wanted, putsInForce);
                    throw replacedEvenSo;
                }
            });
            saveProblem = null;
        } catch (UnsyncedException unsynced) {
            String problem = "The change to " + file + " is in force, but a power cut may undo it ("
                    + unsynced.getMessage() + "). Check the disk.";
            saveProblem = problem;
            throw new UnsyncedException(problem, unsynced);
        } catch (IOException failure) {
            throw cannotStore(failure);
        }
    }

    private void write(Optional<T> wanted) throws IOException {
        if (wanted.isPresent()) {
            file.write(formatter.apply(wanted.get()));
        } else {
            state.delete(name);
        }
    }

    private void stored(Optional<T> written, boolean putsInForce) {
        saved = written;
        if (putsInForce) {
            value = written;
        }
        damagedCopy = null;
        readProblem = null;
    }

    /** Returns nothing for a damaged file, once its copy is safe. */
    private Optional<T> read() throws IOException {
        String damage;
        try {
            return file.read().map(StoredFields::new).map(parser);
        } catch (IllegalArgumentException flaw) {
            damage = file + " " + flaw.getMessage();
        } catch (IOException flaw) {
            if (!(flaw instanceof DamagedFileException || mayReplaceLaterFormat)) {
                throw flaw;
            }
            damage = Objects.toString(flaw.getMessage());
        }
        try {
            damagedCopy = file.keepCopy();
        } catch (IOException failure) {
            throw new IOException(damage + ", and no copy could be kept (" + Disk.cause(failure) + ")", failure);
        }
        readProblem = damage + ", and a copy is kept as " + damagedCopy;
        return Optional.empty();
    }

    private IOException cannotStore(IOException failure) {
        return new IOException(
                "Cannot store " + explain(failure) + ". Make the state directory writable, move away a file there that"
                        + " this release cannot read, or name another with " + StateDirectory.PROPERTY + " (--state).",
                failure);
    }

    private String explain(IOException failure) {
        String cause = Disk.cause(failure);
        return cause.contains(file.toString()) ? cause : file + ": " + cause;
    }
}
