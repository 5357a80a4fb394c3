package io.bmi160.felix;

import java.io.Console;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;

/** Finds out whether a person sits at the standard streams, and asks that person. */
final class Terminals {
    private Terminals() {}

    static boolean movesCursor(int descriptor) {
        return !"dumb".equals(System.getenv().getOrDefault("TERM", "dumb")) && isTerminal(descriptor);
    }

    /** Reading cannot be interrupted, so another thread does it. Ctrl-C gives an empty answer. */
    static Optional<String> ask(String question) {
        Console console = isTerminal(0) && isTerminal(1) ? System.console() : null;
        if (console == null) {
            return Optional.empty();
        }
        FutureTask<String> answer = new FutureTask<>(() -> console.readLine("%s", question));
        Thread reader = new Thread(answer, "bmi160-stdin");
        reader.setDaemon(true);
        reader.start();
        try {
            return Optional.ofNullable(answer.get());
        } catch (InterruptedException ctrlC) {
            return Optional.of("");
        } catch (ExecutionException unreadable) {
            return Optional.empty();
        }
    }

    /** Java only knows whether input and output are both terminals; Linux can tell for each. */
    private static boolean isTerminal(int descriptor) {
        try {
            return Files.readSymbolicLink(Paths.get("/proc/self/fd/" + descriptor))
                    .toString()
                    .matches("/dev/(pts/.*|tty.*|console)");
        } catch (IOException notLinux) {
            return hasInteractiveConsole();
        }
    }

    /** Java 22 to 24 have a console even in a pipe, and a new method to tell. */
    @SuppressWarnings("SystemConsoleNull")
    private static boolean hasInteractiveConsole() {
        Console console = System.console();
        try {
            return console != null
                    && Boolean.TRUE.equals(Console.class.getMethod("isTerminal").invoke(console));
        } catch (ReflectiveOperationException olderJava) {
            return true;
        }
    }
}
