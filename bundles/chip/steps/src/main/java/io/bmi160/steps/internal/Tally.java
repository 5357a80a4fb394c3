package io.bmi160.steps.internal;

import io.bmi160.support.state.CheckedFile;
import io.bmi160.support.state.DamagedFileException;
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
final class Tally {
    private static final Logger LOG = LoggerFactory.getLogger(Tally.class);

    private final CheckedFile file;
    private final Object diskTurn = new Object();

    /** As last read or written; null if there has been no good file. */
    private @Nullable StoredTotal stored;

    private boolean loaded;
    private long unsaved;
    private long counted;
    private @Nullable String diskProblem;

    Tally(CheckedFile file) {
        this.file = file;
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
        return new Total(base.steps + unsaved, counted, loaded && base.damagedCopy == null, problem);
    }

    synchronized long unsaved() {
        return unsaved;
    }

    synchronized boolean hasDiskProblem() {
        return diskProblem != null;
    }

    /** Comes first. It reads the file, and writes it only to replace a damaged one. A failure becomes the total's problem. */
    void load(boolean mayWrite) {
        synchronized (diskTurn) {
            try {
                Optional<StoredTotal> found = StoredTotal.readFrom(file);
                synchronized (this) {
                    stored = found.orElse(null);
                    loaded = true;
                }
            } catch (DamagedFileException damage) {
                if (mayWrite) {
                    save();
                } else {
                    noteDamage();
                }
            } catch (IOException | RuntimeException failure) {
                noteFailure(failure);
            }
        }
    }

    private void noteDamage() {
        try {
            StoredTotal lacking = new StoredTotal(0, file.keepCopy());
            synchronized (this) {
                stored = lacking;
            }
        } catch (IOException failure) {
            noteFailure(failure);
        }
    }

    /** Brings the file up to date. A failure becomes the total's problem. */
    void save() {
        try {
            update(false);
        } catch (IOException | RuntimeException failure) {
            noteFailure(failure);
        }
    }

    /** Returns the total until now. */
    Total reset() throws IOException {
        try {
            return update(true);
        } catch (IOException failure) {
            throw new IOException("The step total was not reset: " + DiskFailure.explain(file, failure), failure);
        }
    }

    private Total update(boolean toZero) throws IOException {
        Total[] before = new Total[1];
        synchronized (diskTurn) {
            file.exclusively(() -> before[0] = replace(readOrKeepAside(), toZero));
        }
        return before[0];
    }

    private Total replace(StoredTotal found, boolean toZero) throws IOException {
        long taken;
        Total before;
        synchronized (this) {
            stored = found;
            loaded = true;
            taken = unsaved;
            before = total();
        }
        StoredTotal next = toZero ? StoredTotal.ZERO : found.plus(taken);
        try {
            next.writeTo(file);
            noteSuccess();
        } catch (UnsyncedException failure) {
            // The steps are in the file, so the next try must not add them again.
            noteFailure(failure);
        }
        synchronized (this) {
            stored = next;
            unsaved -= taken;
        }
        return before;
    }

    /** A file that goes or is damaged while we run costs nothing, since we know what it held. */
    private StoredTotal readOrKeepAside() throws IOException {
        StoredTotal known = known();
        try {
            return StoredTotal.readFrom(file).orElse(known == null ? StoredTotal.ZERO : known);
        } catch (DamagedFileException damage) {
            String copy = file.keepCopy();
            if (!hasDiskProblem()) {
                LOG.error("{}, and is kept as {}.", damage.getMessage(), copy);
            }
            return known == null ? new StoredTotal(0, copy) : known;
        }
    }

    private synchronized @Nullable StoredTotal known() {
        return stored;
    }

    private void noteFailure(Exception failure) {
        String problem;
        boolean begins;
        synchronized (this) {
            problem = (loaded ? "The step total cannot be saved: " : "The stored step total is not known: ")
                    + DiskFailure.explain(file, failure) + " Until then, new steps are kept in memory.";
            begins = diskProblem == null;
            diskProblem = problem;
        }
        if (begins) {
            LOG.error("{}", problem);
        }
    }

    private void noteSuccess() {
        boolean ends;
        synchronized (this) {
            ends = diskProblem != null;
            diskProblem = null;
        }
        if (ends) {
            LOG.info("{} can be used again.", file);
        }
    }
}
