package io.bmi160.steps.internal;

import io.bmi160.support.state.StateDirectory;
import io.bmi160.support.state.StoredValue;
import io.bmi160.support.state.UnsyncedException;
import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The total: what the state file holds, and the steps that are not in it yet. A save adds those to whatever it finds in
 * the file, so another release of this bundle may use the file too, and no step is added twice.
 *
 * <p>The chip's thread takes this object's lock, which is therefore never held while the disk is used.
 */
final class TotalStore {
    private static final Logger LOG = LoggerFactory.getLogger(TotalStore.class);

    private final StateDirectory state;
    private final StoredValue<StoredTotal> file;
    private final Object diskLock = new Object();

    /** As last read or written; null while the file cannot be read. */
    private @Nullable StoredTotal stored;

    private long unsaved;
    private long counted;
    private @Nullable String diskProblem;

    /** Reads the file. A failure becomes the total's problem. */
    TotalStore(StateDirectory state, String sensor) {
        this.state = state;
        file = new StoredValue<>(
                state, "steps." + sensor, StoredTotal.FORMAT_VERSION, StoredTotal::parse, StoredTotal::fields);
        if (file.readProblem().isPresent() && !file.damagedCopy().isPresent()) {
            noteFailure("Cannot read " + file.readProblem().get() + ". Correct that, or set " + StateDirectory.PROPERTY
                    + " (--state) to another directory.");
        } else {
            stored = orZero(file.get());
        }
    }

    synchronized void add(int steps) {
        unsaved += steps;
        counted += steps;
    }

    synchronized Total total() {
        StoredTotal base = stored == null ? StoredTotal.ZERO : stored;
        String problem = diskProblem;
        if (base.damagedCopy != null) {
            problem = "The step total lacks the steps from before its state file was damaged. That file is kept as "
                    + base.damagedCopy + " beside " + file + ". Put back a backup, or run steps --reset."
                    + (problem == null ? "" : " " + problem);
        }
        return new Total(base.steps + unsaved, counted, stored != null && base.damagedCopy == null, problem);
    }

    synchronized boolean hasDiskProblem() {
        return diskProblem != null;
    }

    synchronized boolean needsSaving() {
        return state.savesByItself() && (unsaved > 0 || diskProblem != null);
    }

    /** Brings the file up to date, if it needs that. A failure becomes the total's problem. */
    void save() {
        try {
            if (needsSaving()) {
                update(false);
            }
        } catch (IOException | RuntimeException failure) {
            noteFailure(failure.getMessage());
        }
    }

    /** Saves for the last time. */
    void close() {
        save();
        if (unsaved() > 0 && state.savesByItself()) {
            LOG.error("The last {} steps could not be saved in {}, and are lost.", unsaved(), file);
        }
    }

    /** Returns the total until now. */
    Total reset() throws IOException {
        try {
            return update(true);
        } catch (IOException failure) {
            throw new IOException("The step total was not reset. " + failure.getMessage(), failure);
        }
    }

    private Total update(boolean toZero) throws IOException {
        Total[] before = new Total[1];
        synchronized (diskLock) {
            try {
                file.update(found -> {
                    StoredTotal base = orZero(found);
                    before[0] = totalFrom(base);
                    return Optional.of(
                            toZero ? StoredTotal.ZERO : new StoredTotal(before[0].steps(), base.damagedCopy));
                });
                noteSuccess();
            } catch (UnsyncedException failure) {
                // The steps are in the file, so the next try must not add them again.
                noteFailure(failure.getMessage());
            }
            noteStored(before[0]);
        }
        return before[0];
    }

    /** A file that goes or is damaged after it has been read costs nothing, since its value stays in force. */
    private StoredTotal orZero(Optional<StoredTotal> found) {
        if (!hasDiskProblem() && file.damagedCopy().isPresent()) {
            LOG.error("{}.", file.readProblem().orElse(""));
        }
        return found.orElseGet(() -> new StoredTotal(0, file.damagedCopy().orElse(null)));
    }

    private synchronized long unsaved() {
        return unsaved;
    }

    private synchronized Total totalFrom(StoredTotal inFile) {
        stored = inFile;
        return total();
    }

    /** Steps that came during the write are still to be saved. */
    private synchronized void noteStored(Total written) {
        stored = orZero(file.get());
        unsaved = counted - written.counted;
    }

    private void noteFailure(@Nullable String causeAndCure) {
        String problem = causeAndCure + " Until then, new steps are kept in memory.";
        if (!swapDiskProblem(problem).isPresent()) {
            LOG.error("{}", problem);
        }
    }

    private void noteSuccess() {
        swapDiskProblem(null).ifPresent(cured -> LOG.info("{} can be used again.", file));
    }

    private synchronized Optional<String> swapDiskProblem(@Nullable String problem) {
        Optional<String> earlier = Optional.ofNullable(diskProblem);
        diskProblem = problem;
        return earlier;
    }
}
