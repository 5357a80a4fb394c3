package io.bmi160.benchmarks.process;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What one process cost. Linux only, and one at a time.
 *
 * @param processorSeconds user and system time, with that of its children
 * @param results what it printed
 */
record ProcessCost(Instant launched, double seconds, double processorSeconds, double peakResidentMb, String results) {
    private static final Pattern PEAK_RESIDENT_KB = Pattern.compile("VmHWM:\\s+(\\d+)");
    private static final double TICKS_PER_SECOND = 100;

    static ProcessCost of(List<String> command) throws IOException, InterruptedException {
        return of(command, Duration.ofDays(1));
    }

    /** Sends SIGTERM at the limit. */
    static ProcessCost of(List<String> command, Duration limit) throws IOException, InterruptedException {
        try (Scratch scratch = new Scratch()) {
            double secondsBefore = secondsOfEndedChildren();
            Instant launched = Instant.now();
            Process process = new ProcessBuilder(command)
                    .redirectOutput(scratch.resolve("results").toFile())
                    .redirectError(scratch.resolve("log").toFile())
                    .start();
            double residentMb = 0;
            while (!process.waitFor(20, TimeUnit.MILLISECONDS) && Instant.now().isBefore(launched.plus(limit))) {
                residentMb = Math.max(residentMb, peakResidentMb(process));
            }
            process.destroy();
            if (process.waitFor() != 0) {
                throw new IOException(command + " failed:\n" + Files.readString(scratch.resolve("log")));
            }
            return new ProcessCost(
                    launched,
                    Duration.between(launched, Instant.now()).toNanos() / 1e9,
                    secondsOfEndedChildren() - secondsBefore,
                    residentMb,
                    Files.readString(scratch.resolve("results")));
        }
    }

    /** Returns the first whole number that the results have under a key. */
    long count(String key) {
        Matcher value = Pattern.compile("\"" + key + "\":(\\d+)").matcher(results);
        if (!value.find()) {
            throw new IllegalStateException("No " + key + " in " + results);
        }
        return Long.parseLong(value.group(1));
    }

    /** Reads cutime and cstime, as proc(5) has them. */
    private static double secondsOfEndedChildren() throws IOException {
        String[] fields = Files.readString(Path.of("/proc/self/stat"))
                .replaceFirst(".*\\) ", "")
                .split(" ", -1);
        return (Long.parseLong(fields[13]) + Long.parseLong(fields[14])) / TICKS_PER_SECOND;
    }

    private static double peakResidentMb(Process process) {
        try {
            Matcher peak = PEAK_RESIDENT_KB.matcher(Files.readString(Path.of("/proc/" + process.pid() + "/status")));
            return peak.find() ? Long.parseLong(peak.group(1)) / 1024.0 : 0;
        } catch (IOException hasJustEnded) {
            return 0;
        }
    }
}
