package io.bmi160.felix;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The script, in a toy project whose Java and Maven only say how they were called. */
@DisabledOnOs(OS.WINDOWS)
class RunScriptTest {
    private final Map<String, String> environment = new HashMap<>();
    private Path home;
    private Path project;
    private Path bin;
    private Path jar;
    private String out;
    private String err;

    @BeforeEach
    void setUp(@TempDir Path temp) throws IOException {
        home = temp.toRealPath();
        project = home.resolve("a project");
        jar = project.resolve("features/felix/target/bmi160.jar");
        Files.createDirectories(jar.getParent());
        Files.createDirectories(project.resolve("bundles/x/src/main"));
        Files.createDirectories(project.resolve("bundles/x/src/test"));
        Files.createFile(project.resolve("pom.xml"));
        Files.copy(Path.of(System.getProperty("project.root"), "run"), project.resolve("run"));
        Path saver = Path.of("config/systemd/save-classes");
        Files.createDirectories(project.resolve(saver).getParent());
        Files.copy(Path.of(System.getProperty("project.root")).resolve(saver), project.resolve(saver));
        bin = Files.createDirectory(home.resolve("bin"));
        Files.createSymbolicLink(bin.resolve("imu"), Path.of("../a project/run"));
        for (String tool : "dirname readlink find sed rm touch ls cksum mktemp mv chmod sync".split(" ", -1)) {
            Files.createSymbolicLink(bin.resolve(tool), onPath(tool));
        }
        fake("java", "printf '%s\\n' \"$PWD\" \"$@\"; exit 7");
        fake("javac", "echo javac 17.0.1");
        fake("mvn", "echo \"$@\" >maven-ran");
    }

    @Test
    void runsThroughALinkInTheCallersDirectoryAndBuildsOnlyWhenASourceIsNewer() throws Exception {
        assertThat(run()).isEqualTo(7);
        assertThat(out.lines())
                .containsExactly(
                        home.toString(),
                        "-XX:-UsePerfData",
                        "-XX:TieredStopAtLevel=1",
                        "-XX:+UseSerialGC",
                        "-Xmn4m",
                        "-Dio.bmi160.default.config.dir=" + project + "/config/simulator",
                        "-jar",
                        jar.toString(),
                        "record",
                        "my *.csv");
        assertThat(Files.deleteIfExists(project.resolve("maven-ran"))).isTrue();

        editInTheFuture("bundles/x/src/test/ATest.java");
        run();
        assertThat(err).isEmpty();
        assertThat(project.resolve("maven-ran")).doesNotExist();

        editInTheFuture("bundles/x/src/main/A.java");
        run();
        assertThat(Files.deleteIfExists(project.resolve("maven-ran"))).isTrue();
    }

    @Test
    void theUsersCollectorReplacesOurs() throws Exception {
        environment.put("JAVA_OPTS", "-XX:+UseG1GC");
        run();
        assertThat(out).contains("-XX:+UseG1GC").doesNotContain("SerialGC");
    }

    @Test
    void classesAreSavedOnceForEachJarAndEachJava() throws Exception {
        Path modules = fakeJdk("echo classes >\"${word#*=}\"; echo noise");
        run();
        run();
        assertThat(savings()).isEqualTo(1);
        assertThat(out).doesNotContain("noise");
        String archive = out.lines()
                .filter(word -> word.startsWith("-XX:SharedArchiveFile="))
                .findFirst()
                .orElseThrow();
        Path saved = Path.of(archive.substring(archive.indexOf('=') + 1));
        assertThat(saved).hasContent("classes");
        assertThat(jar.getParent().toFile().listFiles()).containsExactlyInAnyOrder(jar.toFile(), saved.toFile());

        Files.setLastModifiedTime(jar, FileTime.from(Instant.now().plusSeconds(60)));
        run();
        run();
        assertThat(savings()).isEqualTo(2);

        Files.writeString(modules, "an update");
        run();
        assertThat(savings()).isEqualTo(3);
        assertThat(out).contains("SharedArchiveFile").doesNotContain(archive);
    }

    @Test
    void aJavaThatCannotSaveClassesIsAskedOnceAndRunsWithout() throws Exception {
        fakeJdk("echo half >\"${word#*=}\"; echo Unrecognized VM option >&2; exit 1");
        run();
        assertThat(run()).isZero();
        assertThat(savings()).isEqualTo(1);
        assertThat(out).contains("record").doesNotContain("SharedArchiveFile");
        assertThat(err).isEmpty();
    }

    @Test
    void onlyALocaleWithoutLettersBeyondAsciiIsReplaced() throws Exception {
        fake("java", "echo \"${LC_ALL:-unset}\"");
        fake("locale", "echo ANSI_X3.4-1968");
        run();
        assertThat(out).isEqualTo("C.UTF-8\n");
        fake("locale", "echo ISO-8859-1");
        run();
        assertThat(out).isEqualTo("unset\n");
    }

    @Test
    void saysWhatIsMissing() throws Exception {
        fake("mvn", "echo no such plugin; exit 1");
        assertFailure("no such plugin\nerror: The build failed");
        Files.delete(bin.resolve("mvn"));
        assertFailure("needs Maven");
        fake("javac", "echo javac 1.8.0_412 >&2");
        assertFailure("needs JDK 17 or later");
        Files.delete(bin.resolve("javac"));
        assertFailure("needs a JDK");
    }

    /** Returns the file by which the script tells one Java from another. */
    private Path fakeJdk(String whenAskedToSave) throws IOException {
        fake(
                "java",
                "for word; do case $word in -XX:SharedArchiveFile=*/classes) echo >>savings; " + whenAskedToSave
                        + "; exit; esac; done; printf '%s\\n' \"$@\"");
        return Files.createFile(Files.createDirectory(home.resolve("lib")).resolve("modules"));
    }

    private int savings() throws IOException {
        return Files.readAllLines(home.resolve("savings")).size();
    }

    private void assertFailure(String message) throws Exception {
        assertThat(run()).isEqualTo(1);
        assertThat(err).contains(message);
        assertThat(out).isEmpty();
    }

    private int run() throws Exception {
        ProcessBuilder builder = new ProcessBuilder("/bin/sh", "bin/imu", "record", "my *.csv");
        builder.directory(home.toFile()).environment().clear();
        builder.environment().put("PATH", bin.toString());
        builder.environment().putAll(environment);
        Process process = builder.start();
        out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        err = new String(process.getErrorStream().readAllBytes(), StandardCharsets.UTF_8);
        return process.waitFor();
    }

    private void editInTheFuture(String file) throws IOException {
        Files.setLastModifiedTime(
                Files.createFile(project.resolve(file)),
                FileTime.from(Instant.now().plusSeconds(60)));
    }

    private void fake(String tool, String script) throws IOException {
        Path file = Files.writeString(bin.resolve(tool), "#!/bin/sh\n" + script + "\n");
        assertThat(file.toFile().setExecutable(true)).isTrue();
    }

    private static Path onPath(String tool) {
        return Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                .map(folder -> Path.of(folder, tool))
                .filter(Files::isExecutable)
                .findFirst()
                .orElseThrow();
    }
}
