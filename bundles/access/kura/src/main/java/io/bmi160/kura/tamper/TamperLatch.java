package io.bmi160.kura.tamper;

import io.bmi160.support.state.StateDirectory;
import io.bmi160.support.state.StoredValue;
import io.bmi160.support.state.UnsyncedException;
import java.io.IOException;
import java.util.Optional;

/** One detector's flag and its file. Every doubt ends as "tampered". Reading it never waits for the disk. */
final class TamperLatch {
    /** The inner value is empty while the flag is clear, which the file says too. */
    private final StoredValue<Optional<Tampering>> stored;

    private final Tampering unknown = new Tampering(Tampering.STATE_UNREADABLE, "", System.currentTimeMillis());

    TamperLatch(StateDirectory state, String fileName) {
        stored = new StoredValue<>(state, fileName, Tampering.FORMAT_VERSION, Tampering::parse, Tampering::content);
        stored.allowReplacingLaterFormat();
        if (!stored.get().isPresent() && !stored.readProblem().isPresent()) {
            // Writing a first file shows a bad disk now, rather than at the first event.
            stored.set(Optional.of(Optional.empty()));
            stored.save();
        }
    }

    Optional<Tampering> tampering() {
        return stored.get().orElse(Optional.of(unknown));
    }

    /** Returns what is wrong with the file. */
    Optional<String> problem() {
        return stored.saveProblem().isPresent()
                ? stored.saveProblem().map(cause -> "A restart may forget the flag. " + cause)
                : stored.readProblem()
                        .map(cause -> "The stored flag is unknown, and counts as set: " + cause
                                + ". Inspect the device, and reset the tamper status.");
    }

    /**
     * Keeps the first cause since the last reset. An unknown flag gives way, since its file may read as clear at the next start.
     *
     * @param announce runs once the flag is set and before it is stored, so that a stuck disk does not delay the alarm
     */
    synchronized void set(Tampering cause, Runnable announce) {
        if (!stored.get().flatMap(first -> first).isPresent()) {
            stored.set(Optional.of(Optional.of(cause)));
            try {
                announce.run();
            } finally {
                stored.save();
            }
        }
    }

    /** Clears the flag, unless that cannot be stored. */
    synchronized void reset(Runnable announce) throws IOException {
        if (tampering().isPresent()) {
            try {
                stored.replace(Optional.of(Optional.empty()));
            } catch (UnsyncedException inForceEvenSo) {
                // It is the value's problem until a later save succeeds.
            }
            announce.run();
        }
    }

    synchronized void saveIfNeeded() {
        stored.save();
    }
}
