package io.bmi160.felix;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The jar with an agent, whose thread dies when the test says so. */
class ThreadDeathIT {
    private static final String GATEWAY = "--set web.port=0";

    @TempDir
    Path folder;

    /** Runs in the jar's JVM. */
    public static final class Agent implements Runnable {
        private static Object[] hoard;

        private final String cause;

        private Agent(String cause) {
            this.cause = cause;
        }

        public static void premain(String cause) {
            new Thread(new Agent(cause), "victim").start();
        }

        @Override
        public void run() {
            try {
                System.in.read();
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
            while (cause.equals("heap")) {
                hoard = new Object[] {hoard};
            }
            throw new NoClassDefFoundError(cause);
        }
    }

    @Test
    void theGatewayStopsItsPartsAndSaysWhy() throws Exception {
        try (Run run = new Run(folder, false, List.of(agent("some/Class")), GATEWAY)) {
            killTheThread(run);
            run.assertExit(1);
            assertThat(run.err()).containsPattern("error: .*victim.*NoClassDefFoundError: some/Class");
            assertThat(folder.resolve("tmp")).isEmptyDirectory();
        }
    }

    @Test
    @Tag("thorough")
    void aHeapThatStaysFullIsNamedWithTheCure() throws Exception {
        try (Run run = new Run(folder, false, List.of(agent("heap")), GATEWAY)) {
            killTheThread(run);
            run.assertExit(1);
            assertThat(run.err()).containsPattern("error: .*OutOfMemoryError.*-Xmx");
        }
    }

    @Test
    @Tag("thorough")
    void withTheOptionsOfTheServiceTheJournalGetsTheCause() throws Exception {
        String unit = Files.readString(Path.of(System.getProperty("project.root"), "config/systemd/bmi160.service"));
        List<String> options = List.of(unit.replaceAll("(?m)^#.*", "").split("[\\s\"]+")).stream()
                .filter(word -> word.startsWith("-XX:"))
                .collect(Collectors.toList());
        options.add(agent("heap"));
        try (Run run = new Run(folder, false, options, GATEWAY)) {
            killTheThread(run);
            run.assertExit(3);
            assertThat(run.err()).contains("OutOfMemoryError");
        }
    }

    private static void killTheThread(Run run) throws Exception {
        run.awaitLine(".* accel .*");
        run.process.getOutputStream().close();
    }

    private String agent(String cause) throws IOException {
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
        manifest.getMainAttributes().putValue("Premain-Class", Agent.class.getName());
        String entry = Agent.class.getName().replace('.', '/') + ".class";
        Path jar = folder.resolve("agent.jar");
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar), manifest);
                InputStream in = Agent.class.getResourceAsStream("/" + entry)) {
            out.putNextEntry(new ZipEntry(entry));
            in.transferTo(out);
        }
        return "-javaagent:" + jar + "=" + cause;
    }
}
