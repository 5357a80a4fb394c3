package io.bmi160.felix;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A gateway's folder after mishaps, seen through its page. It runs in the C locale, as services do. */
@Timeout(300)
class DamagedFolderIT {
    private static final String TOKEN = "0123456789abcdef";
    private static final String DRIVER = "sensor = pump\naccel.rate.hz = 400\ngyro.rate.hz = 0\n";
    private static final String ALL_WELL = "bmi160_configuration_refused{sensor=\"pump\"} 0";

    @TempDir
    Path folder;

    private Process gateway;
    private URI page;

    @BeforeEach
    void configure() throws Exception {
        Files.createDirectory(folder.resolve("config"));
        write("driver-pump", DRIVER);
        write("simulator-pump", "sensor = pump\n");
        write("web-page", "port = 0\ntoken = " + TOKEN + "\n");
        restart();
        await(() -> get("metrics").contains(ALL_WELL));
    }

    @AfterEach
    void stop() {
        if (gateway != null) {
            gateway.destroyForcibly().onExit().join();
        }
    }

    @Test
    void afterAPowerCutWhatRanRunsAndEachStrayFileIsNamed() throws Exception {
        stop();
        write("driver-pump", "");
        write("simulator-pump", "\0".repeat(14));
        write("driver-pump.bak", "sensor = pump\n");
        write("driver.old", "sensor = pump\n");
        write("shock-k%C3%BChler", "sensor = pump\nsensr = x\n");
        restart();

        awaitState("is empty", "NUL", "driver-pump.bak.cfg is ignored", "driver.old.cfg is ignored", "'sensr'");
        await(() ->
                Files.readString(folder.resolve("out")).lines().anyMatch(line -> line.matches(".* pump  accel .*")));
        assertThat(folder.resolve("out")).content().doesNotContain(" gyro ");
        assertThat(folder.resolve("state/last-good.driver.pump.properties"))
                .content()
                .contains("accel.rate.hz=400");

        write("driver-pump", DRIVER);
        write("simulator-pump", "sensor = pump\n");
        write("shock-k%C3%BChler", "sensor = pump\n");
        Files.delete(file("driver-pump.bak"));
        Files.delete(file("driver.old"));
        await(() -> get("metrics").contains(ALL_WELL));
    }

    @Test
    void eachLiveRefusalShowsWithItsPresentCauseAndNoneOpensThePage() throws Exception {
        write("steps-z%E4hler", "sensor = pump\nmode = x\n");
        write("driver-pump", DRIVER + "accel.rate.hz = 800\n");
        awaitState("accel.rate.hz is set twice", "mode = 'x'");
        write("driver-pump", DRIVER + "mount = C:\\users\n");
        awaitState("backslash");
        assertThat(get("api/state")).doesNotContain("twice");

        write("web-page", "port = 0\ntoken =\ntoken = " + TOKEN + "\n");
        awaitState("token is set twice");
        assertThat(open("metrics").getResponseCode()).isEqualTo(401);
        restart();
        assertThat(open("metrics").getResponseCode()).isEqualTo(403);
        assertThat(log()).doesNotContain(TOKEN, "Exception");
    }

    private void restart() throws Exception {
        stop();
        ProcessBuilder builder = new ProcessBuilder(
                System.getProperty("jar.java", System.getProperty("java.home") + "/bin/java"),
                "-XX:TieredStopAtLevel=1",
                "-Djava.io.tmpdir=" + folder,
                "-jar",
                Run.JAR.toString(),
                "--config=config",
                "--state=state");
        builder.environment().put("LC_ALL", "C");
        gateway = builder.directory(folder.toFile())
                .redirectOutput(folder.resolve("out").toFile())
                .redirectError(folder.resolve("log").toFile())
                .start();
        Matcher address = Pattern.compile("(http://\\S+)\\s").matcher("");
        await(() -> address.reset(log()).find());
        page = URI.create(address.group(1));
    }

    private void awaitState(String... texts) throws Exception {
        for (String text : texts) {
            await(() -> get("api/state").contains(text));
        }
    }

    private void await(Callable<Boolean> condition) throws Exception {
        while (!condition.call()) {
            assertThat(gateway.waitFor(50, TimeUnit.MILLISECONDS))
                    .as("ended, after: %s", log())
                    .isFalse();
        }
    }

    private String get(String path) throws IOException {
        HttpURLConnection request = open(path);
        request.setRequestProperty("Authorization", "Bearer " + TOKEN);
        try (var body = request.getInputStream()) {
            return new String(body.readAllBytes(), ISO_8859_1);
        }
    }

    private HttpURLConnection open(String path) throws IOException {
        return (HttpURLConnection) page.resolve(path).toURL().openConnection();
    }

    private String log() throws IOException {
        return Files.readString(folder.resolve("log"), ISO_8859_1);
    }

    private void write(String name, String content) throws IOException {
        Files.writeString(file(name), content);
    }

    /** By its URI, so that the name's bytes do not depend on this test's locale. */
    private Path file(String name) {
        return Path.of(URI.create(folder.toUri() + "config/io.bmi160." + name + ".cfg"));
    }
}
