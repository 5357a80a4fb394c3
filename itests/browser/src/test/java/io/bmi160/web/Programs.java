package io.bmi160.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.File;
import java.io.OutputStream;
import java.time.Duration;
import java.util.stream.Stream;

/** The programs that these tests need. A missing one fails the test. */
final class Programs {
    private Programs() {}

    static File find(String name) {
        return Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .map(folder -> new File(folder, name))
                .filter(File::canExecute)
                .findFirst()
                .orElseThrow(() -> new AssertionError(name + " is not on the PATH. See docs/web.md for the packages."));
    }

    /** Returns what it printed, if it succeeds. */
    static String run(String input, String... command) throws Exception {
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        try (OutputStream in = process.getOutputStream()) {
            in.write(input.getBytes(UTF_8));
        }
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        return output;
    }

    static void assertPromtoolAccepts(String metrics) throws Exception {
        assertThat(run(metrics, find("promtool").getPath(), "check", "metrics")).isBlank();
    }

    /** The limit only ends a test that has failed. */
    static org.awaitility.core.ConditionFactory eventually() {
        return await().pollInSameThread().pollInterval(Duration.ofMillis(100)).atMost(Duration.ofSeconds(60));
    }
}
