package io.bmi160.control.server;

import io.bmi160.api.command.CallerFiles;
import io.bmi160.api.command.CommandConsole;
import io.bmi160.control.wire.Message;
import io.bmi160.control.wire.MessageType;
import java.io.IOException;
import java.util.Optional;

/** The client's standard streams, as a command in the gateway sees them. */
final class ClientConsole implements CommandConsole {
    private static final int PIECE_CHARS = 32_768;

    private final ClientCalls calls;
    private final boolean resultsGoToTerminal;
    private final boolean notesGoToTerminal;

    ClientConsole(ClientCalls calls, boolean resultsGoToTerminal, boolean notesGoToTerminal) {
        this.calls = calls;
        this.resultsGoToTerminal = resultsGoToTerminal;
        this.notesGoToTerminal = notesGoToTerminal;
    }

    @Override
    public void writeResults(String text) throws IOException {
        write(MessageType.RESULTS, text);
    }

    @Override
    public void writeNotes(String text) {
        try {
            write(MessageType.NOTES, text);
        } catch (IOException gone) {
            // The session has interrupted the command.
        }
    }

    @Override
    public boolean resultsGoToTerminal() {
        return resultsGoToTerminal;
    }

    @Override
    public boolean notesGoToTerminal() {
        return notesGoToTerminal;
    }

    @Override
    public Optional<String> ask(String question) {
        try {
            Message answer = calls.call(MessageType.ASK, question);
            return answer.count() == 0 ? Optional.empty() : Optional.of(answer.text(0));
        } catch (IOException gone) {
            return Optional.empty();
        }
    }

    @Override
    public CallerFiles files() {
        return new ClientFiles(calls);
    }

    private void write(MessageType type, String text) throws IOException {
        int start = 0;
        while (start < text.length()) {
            int end = Math.min(text.length(), start + PIECE_CHARS);
            if (end < text.length() && Character.isLowSurrogate(text.charAt(end))) {
                end++;
            }
            calls.call(type, text.substring(start, end));
            start = end;
        }
    }
}
