package io.bmi160.shell;

import io.bmi160.api.command.CommandConsole;
import io.bmi160.api.command.CommandRunner;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.felix.service.command.CommandSession;
import org.apache.felix.service.command.Function;
import org.apache.felix.service.command.Job;
import org.apache.felix.service.command.Process;
import org.jspecify.annotations.Nullable;

/** Runs the commands that begin with one word, on the streams of a Gogo pipeline. */
final class GogoFunction implements Function {
    private final CommandRunner runner;
    private final String word;

    GogoFunction(CommandRunner runner, String word) {
        this.runner = runner;
        this.word = word;
    }

    @Override
    public @Nullable Object execute(CommandSession session, List<Object> arguments) {
        List<String> words = new ArrayList<>();
        words.add(word);
        arguments.forEach(argument -> words.add(String.valueOf(argument)));
        Process process = Process.Utils.current();
        int exitStatus = runner.run(words, new GogoConsole(session, process));
        if (process != null) {
            process.error(exitStatus);
        }
        // Gogo would print anything else.
        return null;
    }

    /** Holds the streams themselves: Gogo's {@code System.out} differs from thread to thread. */
    private static final class GogoConsole implements CommandConsole {
        private final PrintStream out;
        private final PrintStream err;
        private final boolean outIsPiped;
        private final boolean outIsTerminal;
        private final boolean errIsTerminal;

        GogoConsole(CommandSession session, @Nullable Process process) {
            out = process == null ? session.getConsole() : process.out();
            err = process == null ? session.getConsole() : process.err();
            outIsPiped = process != null && isPiped(process);
            // To Gogo any stream that is not piped is a tty, so ask whether the session has a real one.
            Object terminal = session.get(".jline.terminal");
            boolean smart = terminal != null && !terminal.getClass().getName().contains("Dumb");
            outIsTerminal = smart && process != null && process.isTty(1);
            errIsTerminal = smart && process != null && process.isTty(2);
        }

        @Override
        public void writeResults(String text) throws IOException {
            out.print(text);
            // Gogo's streams hide the cause, so it follows from where they lead.
            if (!out.checkError()) {
                return;
            }
            if (Thread.currentThread().isInterrupted()) {
                throw new InterruptedIOException("Interrupted");
            }
            throw new IOException(
                    outIsPiped ? "The pipe is closed" : "the file or console takes no more. Check for a full disk");
        }

        /** A command within braces writes to where the job around it does. */
        private static boolean isPiped(Process process) {
            for (Job job = process.job(); job != null; job = job.parent()) {
                List<Process> pipeline = job.processes();
                if (pipeline.size() > 1 && !process.equals(pipeline.get(pipeline.size() - 1))) {
                    return true;
                }
            }
            return false;
        }

        @Override
        public void writeNotes(String text) {
            err.print(text);
            err.flush();
        }

        @Override
        public boolean resultsGoToTerminal() {
            return outIsTerminal;
        }

        @Override
        public boolean notesGoToTerminal() {
            return errIsTerminal;
        }

        /** The console's line editor owns the keyboard, so confirmations come as flags. */
        @Override
        public Optional<String> ask(String question) {
            return Optional.empty();
        }
    }
}
