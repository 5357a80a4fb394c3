package io.bmi160.shell;

import io.bmi160.api.command.CommandConsole;
import io.bmi160.api.command.CommandResult;
import java.io.IOException;
import java.util.Optional;
import java.util.function.Consumer;

/** Collects a remote command's results, and passes its progress on. Nobody is there to answer. */
final class RemoteConsole implements CommandConsole, CommandResult {
    private static final int LARGEST_RESULT_KIB = 256;

    private final StringBuilder results = new StringBuilder();
    private final StringBuilder forPeople = new StringBuilder();
    private final Consumer<String> progress;
    private Optional<String> error = Optional.empty();
    private boolean isTextTooLong;
    private int exitStatus;

    RemoteConsole(Consumer<String> progress) {
        this.progress = progress;
    }

    @Override
    public synchronized void writeResults(String text) throws IOException {
        if (results.length() + text.length() > LARGEST_RESULT_KIB * 1024) {
            throw new IOException("a remote command may return " + LARGEST_RESULT_KIB + " KiB; ask for fewer seconds");
        }
        results.append(text);
    }

    @Override
    public void writeNotes(String text) {
        progress.accept(text.trim());
    }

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

    synchronized void addText(String text) {
        isTextTooLong |= forPeople.length() + text.length() > LARGEST_RESULT_KIB * 1024;
        if (!isTextTooLong) {
            forPeople.append(text).append('\n');
        }
    }

    @Override
    public synchronized String text() {
        return isTextTooLong ? "" : forPeople.substring(0, Math.max(0, forPeople.length() - 1));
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
