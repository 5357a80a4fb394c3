package io.bmi160.felix;

import io.bmi160.api.command.Command;
import io.bmi160.api.command.CommandException;
import java.io.IOException;
import java.io.PrintStream;
import java.util.Locale;

/** Sets up the process's locale, streams and signals, and turns the outcome of a run into its exit status. */
public final class Main {
    private Main() {}

    /** Called by {@link Boot}. */
    public static void main(String[] arguments) throws IOException {
        // Felix formats Java's version in the default locale, and cannot read the result in other digits.
        Locale.setDefault(Locale.ROOT);
        StandardConsole console = new StandardConsole();
        // Felix's bundles log to standard output, which belongs to the results.
        System.setErr(new PrintStream(new LogStream(console), true, "UTF-8"));
        System.setOut(System.err);
        Shutdown shutdown = new Shutdown(console);
        shutdown.install();

        int exitStatus = Command.FAILED;
        try {
            exitStatus = run(arguments, console, shutdown);
        } catch (RuntimeException | Error bug) {
            shutdown.fail(Thread.currentThread(), bug);
        } finally {
            shutdown.exit(exitStatus);
        }
    }

    private static int run(String[] arguments, StandardConsole console, Shutdown shutdown) {
        int exitStatus = Command.FAILED;
        String error = null;
        try {
            exitStatus = new Launcher(new Options(arguments), console, shutdown).run();
        } catch (CommandException refused) {
            exitStatus = refused.exitStatus();
            error = refused.getMessage();
        } catch (IOException failure) {
            error = failure.getMessage();
        }
        if (error != null) {
            console.writeNotes("error: " + error + "\n");
        }
        return exitStatus;
    }
}
