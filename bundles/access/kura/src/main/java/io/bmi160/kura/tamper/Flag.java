package io.bmi160.kura.tamper;

import io.bmi160.support.state.CheckedFile;
import io.bmi160.support.state.StateDirectory;
import io.bmi160.support.state.UnsyncedException;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One detector's latch and its file. Every doubt ends as "tampered". Reading it never waits for the disk. */
final class Flag {
    private final CheckedFile file;
    private volatile @Nullable Tampering tampering;
    private volatile @Nullable String problem;
    private boolean unsaved;

    Flag(CheckedFile file) {
        this.file = file;
        try {
            Optional<Map<String, String>> content = file.read();
            if (content.isPresent()) {
                tampering = Tampering.parse(content.get(), file).orElse(null);
            }
            // Writing a first file shows a bad disk now, rather than at the first event.
            unsaved = !content.isPresent();
        } catch (IOException unreadable) {
            tampering = new Tampering(Tampering.STATE_UNREADABLE, "", System.currentTimeMillis());
            problem = "The stored flag is unknown, and counts as set: " + unreadable.getMessage()
                    + ". Inspect the device, and reset the tamper status.";
        }
        saveIfNeeded();
    }

    Optional<Tampering> tampering() {
        return Optional.ofNullable(tampering);
    }

    /** Returns what is wrong with the file. */
    Optional<String> problem() {
        return Optional.ofNullable(problem);
    }

    /**
     * Keeps the first cause since the last reset.
     *
     * @param announce runs once the flag is set and before it is stored, so that a stuck disk does not delay the alarm
     */
    synchronized void set(Tampering cause, Runnable announce) {
        Tampering first = tampering;
        // A file that was unreadable may read as clear at the next start, so an event has to be stored all the same.
        if (first == null || first.cause.equals(Tampering.STATE_UNREADABLE)) {
            tampering = cause;
            unsaved = true;
            try {
                announce.run();
            } finally {
                saveIfNeeded();
            }
        }
    }

    /** Clears the flag, unless that cannot be stored. */
    synchronized void reset(Runnable announce) throws IOException {
        if (tampering == null) {
            return;
        }
        try {
            store(null);
        } catch (UnsyncedException mayComeBack) {
            noteUnsaved(mayComeBack);
        }
        tampering = null;
        announce.run();
    }

    synchronized void saveIfNeeded() {
        try {
            if (unsaved) {
                store(tampering);
            }
        } catch (IOException failure) {
            noteUnsaved(failure);
        }
    }

    private void store(@Nullable Tampering state) throws IOException {
        file.exclusively(() -> {
            keepCopyIfUnreadable();
            Tampering.write(state, file);
        });
        unsaved = false;
        problem = null;
    }

    private void keepCopyIfUnreadable() throws IOException {
        try {
            file.read();
        } catch (IOException unreadable) {
            file.keepCopy();
        }
    }

    private void noteUnsaved(IOException failure) {
        unsaved = true;
        problem = "The flag cannot be stored in " + file + ", so a restart may forget it: " + failure
                + ". Repair the disk, or set the framework property " + StateDirectory.PROPERTY + ".";
    }
}
