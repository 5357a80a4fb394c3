package io.bmi160.felix;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bmi160.api.command.CommandConsole;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;

/**
 * Takes whatever the bundles print, and passes it to standard error line by line. During the start it holds refusals
 * back, so that a refused configuration is explained once, with its file, rather than twice.
 */
final class LogStream extends OutputStream {
    private final CommandConsole console;
    private final ByteArrayOutputStream line = new ByteArrayOutputStream();
    private final List<String> refusals = new ArrayList<>();
    private boolean holding = true;

    LogStream(CommandConsole console) {
        this.console = console;
    }

    @Override
    public synchronized void write(int octet) {
        line.write(octet);
        if (octet == '\n') {
            String text = new String(line.toByteArray(), UTF_8);
            line.reset();
            if (holding && text.contains("configuration refused")) {
                refusals.add(text);
            } else {
                pass(text);
            }
        }
    }

    synchronized void dropRefusals() {
        refusals.clear();
    }

    synchronized void release() {
        holding = false;
        refusals.forEach(this::pass);
        refusals.clear();
    }

    /** On a terminal the line replaces the readout or the progress, which is then drawn again below it. */
    private void pass(String text) {
        console.writeNotes(console.notesGoToTerminal() ? "\r\033[J" + text : text);
    }
}
