package io.bmi160.api.command;

import java.io.IOException;
import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;

/** Where a local user sits. Text comes with its own line ends and must be passed on at once. */
@ConsumerType
public interface CommandConsole {
    /**
     * Writes results, as to standard output.
     *
     * @throws IOException if they cannot be written. A message with the word "pipe" means that the reader has left,
     *     which is no failure
     */
    void writeResults(String text) throws IOException;

    /** Writes progress, questions and errors, as to standard error. */
    void writeNotes(String text);

    /** Returns whether results go to a terminal that can move its cursor. */
    boolean resultsGoToTerminal();

    /** Returns whether notes go to such a terminal. */
    boolean notesGoToTerminal();

    /** Shows a question and waits for a line; returns nothing if nobody is there to type one. */
    Optional<String> ask(String question);

    /** Returns the user's files, which are this process's unless the user sits in another. */
    default CallerFiles files() {
        return CallerFiles.local();
    }
}
