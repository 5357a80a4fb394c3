package io.bmi160.commissioning.report;

import io.bmi160.api.command.OutputFile;
import io.bmi160.support.thread.Daemons;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;

/** Writes a report section by section. One that fails or hangs says so in its place, and the next one follows. */
final class Sections {
    /** The titles of those that broke down or hung. */
    final List<String> incomplete = new ArrayList<>();

    private final OutputFile file;
    private final Consumer<String> progress;
    private final Duration patience;

    /** Makes a section's text. What it has written stays if it throws. */
    interface Writer {
        void writeTo(StringWriter out) throws Exception;
    }

    Sections(OutputFile file, Consumer<String> progress, Duration patience) {
        this.file = file;
        this.progress = progress;
        this.patience = patience;
    }

    /** The writer gets a thread of its own, since a bus or a disk can hold one for ever. */
    void add(String title, Writer writer) throws IOException, InterruptedException {
        progress.accept("Writing the section " + title);
        StringWriter out = new StringWriter();
        FutureTask<Boolean> task = new FutureTask<>(() -> {
            writer.writeTo(out);
            return true;
        });
        Daemons.named("bmi160-report").newThread(task).start();
        String failure = "";
        try {
            task.get(patience.toMillis(), TimeUnit.MILLISECONDS);
        } catch (ExecutionException brokeDown) {
            failure = "Incomplete: " + brokeDown.getCause() + "\n";
        } catch (TimeoutException hangs) {
            failure = "Incomplete: it did not end within " + patience.toMillis() / 1000 + " s.\n";
        } finally {
            task.cancel(true);
        }
        if (!failure.isEmpty()) {
            incomplete.add(title);
        }
        write("\n== " + title + " ==\n");
        write(out.toString());
        write(failure);
    }

    void write(String text) throws IOException {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        if (bytes.length > 0) {
            file.append(bytes);
        }
    }
}
