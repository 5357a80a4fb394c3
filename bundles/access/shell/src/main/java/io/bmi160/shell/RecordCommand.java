package io.bmi160.shell;

import static io.bmi160.api.command.CommandException.failed;
import static io.bmi160.api.command.CommandException.wrongUsage;

import io.bmi160.api.SampleBatch;
import io.bmi160.api.Samples;
import io.bmi160.api.StreamType;
import io.bmi160.api.command.CallerFiles;
import io.bmi160.api.command.Command;
import io.bmi160.api.command.CommandException;
import io.bmi160.api.command.CommandSpec;
import io.bmi160.api.command.SampleHandler;
import io.bmi160.kit.result.BatchTimes;
import io.bmi160.recording.RecordingWriter;
import java.io.IOException;
import java.nio.file.Paths;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes samples to a recording. */
final class RecordCommand implements ShellCommand {
    private static final CommandSpec SPEC = CommandSpec.of("record", "Write every sample to a CSV file")
            .withArgument("FILE", "the file to write; gzipped if its name ends in .gz")
            .withSeconds()
            .withFlag("--force", "overwrite FILE if it exists");

    @Override
    public CommandSpec spec() {
        return SPEC;
    }

    @Override
    @SuppressWarnings("try") // The counts are final only after the writer is closed.
    public int run(ShellInvocation invocation) throws CommandException, IOException, InterruptedException {
        String file = target(invocation);
        RecordingWriter writer = new RecordingWriter(file, invocation.files().create(file, invocation.has("--force")));
        Recorder recorder = new Recorder(file, writer, invocation);
        try (RecordingWriter closedInAnyCase = writer) {
            invocation.stream(invocation.seconds(), recorder);
        } catch (CommandException failure) {
            throw writer.rows() == 0
                    ? failure
                    : failed(failure.getMessage() + "\nThe " + writer.rows() + " samples before that are in " + file
                            + ".");
        }
        if (writer.rows() == 0) {
            throw failed("There was no sample to record, so " + file + " was not written.");
        }
        recorder.printSummary();
        if (recorder.clippedCure != null && invocation.isReplay()) {
            throw failed("The replayed file exceeds the chip's range, so " + file + " has clipped values. "
                    + recorder.clippedCure);
        }
        return Command.DONE;
    }

    private static String target(ShellInvocation invocation) throws CommandException, IOException {
        String file = invocation.text("FILE").orElse("");
        CallerFiles files = invocation.files();
        CallerFiles.Kind kind;
        try {
            kind = files.kind(file);
        } catch (IOException unusableName) {
            throw wrongUsage(String.valueOf(unusableName.getMessage()));
        }
        if (kind == CallerFiles.Kind.FOLDER || file.endsWith("/")) {
            throw failed(file + " is a folder. Name a file, such as " + file.replaceFirst("/*$", "/out.csv") + ".");
        }
        if (kind != CallerFiles.Kind.ABSENT) {
            for (String replayed : invocation.sensors().replayedFiles()) {
                if (files.isSameFile(file, Paths.get(replayed).toAbsolutePath().toString())) {
                    throw wrongUsage(file + " is being read. Record to another file.");
                }
            }
            if (!invocation.has("--force")) {
                throw failed(file + " exists. Choose another name, or add --force to overwrite it.");
            }
        }
        return file;
    }

    private static final class Recorder implements SampleHandler {
        private final String file;
        private final RecordingWriter writer;
        private final ShellInvocation invocation;
        private long startNanos = Long.MAX_VALUE;
        private long lastRowNanos;
        private long lostSinceLastRow;
        private long lostAtEnd;
        private double seconds;
        private @Nullable String clippedCure;

        Recorder(String file, RecordingWriter writer, ShellInvocation invocation) {
            this.file = file;
            this.writer = writer;
            this.invocation = invocation;
        }

        @Override
        public void onSamples(SampleBatch batch, long untilNanos) throws IOException {
            if (writer.rows() == 0 && SampleWindow.fastestStream(batch).nominalRateHz() == 0) {
                throw new IOException(SampleFeed.noSamples(batch.sensor()));
            }
            if (writer.rows() == 0) {
                leaveOutWhatAReplayLacks(batch.sensor());
            }
            writer.write(batch, untilNanos);
            noteClipping(batch.accel(), untilNanos, "Raise accel.range.g, which goes up to 16.");
            noteClipping(batch.gyro(), untilNanos, "Raise gyro.range.dps, which goes up to 2000.");
            countLossAtEnd(batch, untilNanos);
            startNanos = Math.min(startNanos, BatchTimes.oldestNanos(batch));
            long reachedNanos = Math.max(startNanos, Math.min(untilNanos, BatchTimes.newestNanos(batch)));
            seconds = Math.max(seconds, (reachedNanos - startNanos) / 1e9);
            invocation.progress("Recording to " + file + ": " + (long) seconds + " s, " + writer.rows() + " samples, "
                    + writer.lost() + " lost. Ctrl-C stops.");
        }

        private void leaveOutWhatAReplayLacks(String sensor) {
            invocation
                    .sensors()
                    .playback(sensor)
                    .ifPresent(playback -> Arrays.stream(StreamType.values())
                            .filter(playback::lacks)
                            .forEach(writer::leaveOut));
        }

        /** A recording has no mark for it. */
        private void noteClipping(Samples samples, long untilNanos, String cure) {
            for (int i = 0; i < samples.size(); i++) {
                if (samples.isClipped(i) && samples.timeNanos(i) < untilNanos) {
                    clippedCure = cure;
                }
            }
        }

        /** The file counts a gap in the row after it, so a gap that reaches past the end would go unreported. */
        private void countLossAtEnd(SampleBatch batch, long untilNanos) {
            Samples fastest = SampleWindow.fastestStream(batch);
            lostSinceLastRow += fastest.gap().lost();
            if (BatchTimes.oldestNanos(batch) < untilNanos) {
                lastRowNanos = Math.min(untilNanos - 1, BatchTimes.newestNanos(batch));
                lostSinceLastRow = 0;
            }
            double rowsUntilEnd = ((double) untilNanos - lastRowNanos) / 1e9 * fastest.rateHz();
            lostAtEnd = Math.min(lostSinceLastRow, (long) rowsUntilEnd);
        }

        void printSummary() {
            long lost = writer.lost() + lostAtEnd;
            Map<String, Object> result = new LinkedHashMap<>();
            result.put("file", file);
            result.put("samples", writer.rows());
            result.put("lost", lost);
            result.put("duration_s", Math.round(seconds * 1e3) / 1e3);
            invocation.print(
                    result,
                    String.format(
                            Locale.ROOT,
                            "Wrote %d samples (%.1f s) to %s; %d lost.%s",
                            writer.rows(),
                            seconds,
                            file,
                            lost,
                            clippedCure == null ? "" : " Some are clipped. " + clippedCure));
        }
    }
}
