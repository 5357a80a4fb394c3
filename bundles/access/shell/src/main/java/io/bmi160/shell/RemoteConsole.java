package io.bmi160.shell;

import io.bmi160.api.command.CommandConsole;
import io.bmi160.api.command.CommandResult;
import java.io.IOException;
import java.util.Optional;

/** Collects a remote command's results. Nobody is there to see progress or to answer. */
final class RemoteConsole implements CommandConsole, CommandResult {
    private static final int LARGEST_RESULT_KIB = 256;

    private final StringBuilder results = new StringBuilder();
    private Optional<String> error = Optional.empty();
    private int exitStatus;

    @Override
    public synchronized void writeResults(String text) throws IOException {
        if (results.length() + text.length() > LARGEST_RESULT_KIB * 1024) {
            throw new IOException("a remote command may return " + LARGEST_RESULT_KIB + " KiB; ask for fewer seconds");
        }
        results.append(text);
    }

    @Override
    public void writeNotes(String text) {}

    @Override
    public boolean resultsGoToTerminal() {
        return false;
    }

    @Override
    public boolean notesGoToTerminal() {
        return false;
    }

    @Override
    public Optional<String> ask(String question) {
        return Optional.empty();
    }

    synchronized void setError(String message) {
        error = Optional.of(message);
    }

    synchronized void setExitStatus(int status) {
        exitStatus = status;
    }

    @Override
    public synchronized int exitStatus() {
        return exitStatus;
    }

    @Override
    public synchronized String json() {
        return results.toString().trim();
    }

    @Override
    public synchronized Optional<String> error() {
        return error;
    }
}
