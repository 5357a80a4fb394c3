package io.bmi160.felix;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bmi160.api.command.CommandConsole;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;

/** Takes whatever the bundles print, and passes it to standard error line by line. */
final class LogStream extends OutputStream {
    private final CommandConsole console;
    private final ByteArrayOutputStream line = new ByteArrayOutputStream();

    LogStream(CommandConsole console) {
        this.console = console;
    }

    /** On a terminal a line replaces the readout or the progress, which is then drawn again below it. */
    @Override
    public synchronized void write(int octet) {
        line.write(octet);
        if (octet == '\n') {
            String text = new String(line.toByteArray(), UTF_8);
            line.reset();
            console.writeNotes(console.notesGoToTerminal() ? "\r\033[J" + text : text);
        }
    }
}
