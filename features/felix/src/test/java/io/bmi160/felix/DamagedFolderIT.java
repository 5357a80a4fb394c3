package io.bmi160.felix;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A gateway's folder after mishaps, seen through its page.  */
class DamagedFolderIT {
    private static final String TOKEN = "0123456789abcdef";
    private static final String DRIVER = "sensor = pump\naccel.rate.hz = 400\ngyro.rate.hz = 0\n";
    private static final String ALL_WELL = "bmi160_configuration_refused{sensor=\"pump\"} 0";

    @TempDir
    Path folder;

    private Gateway gateway;
    private Run run;
    private URI page;

    @BeforeEach
    void configure() throws Exception {
        gateway = new Gateway(folder);
        write("driver-pump", DRIVER);
        write("simulator-pump", "sensor = pump\n");
        write("web-page", "port = 0\ntoken = " + TOKEN + "\n");
        restart();
        run.await(() -> get("metrics").contains(ALL_WELL));
    }

    @AfterEach
    void stop() {
        if (run != null) {
            run.close();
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

        awaitState("empty", "NUL", "driver-pump.bak.cfg", "driver.old.cfg", "'sensr'");
        run.awaitLine(".* pump  accel .*");
        assertThat(run.out()).doesNotContain(" gyro ");
        assertThat(gateway.state.resolve("last-good.driver.pump.properties"))
                .content()
                .contains("accel.rate.hz=400");

        write("driver-pump", DRIVER);
        write("simulator-pump", "sensor = pump\n");
        write("shock-k%C3%BChler", "sensor = pump\n");
        Files.delete(gateway.file("driver-pump.bak"));
        Files.delete(gateway.file("driver.old"));
        run.await(() -> get("metrics").contains(ALL_WELL));
    }

    @Test
    @Tag("thorough")
    void eachLiveRefusalShowsWithItsPresentCauseAndNoneOpensThePage() throws Exception {
        write("steps-z%E4hler", "sensor = pump\nmode = x\n");
        write("driver-pump", DRIVER + "accel.rate.hz = 800\n");
        awaitState("twice", "'x'");
        write("driver-pump", DRIVER + "mount = C:\\users\n");
        awaitState("backslash");
        assertThat(get("api/state")).doesNotContain("twice");

        write("web-page", "port = 0\ntoken =\ntoken = " + TOKEN + "\n");
        run.await(() -> get("api/state").matches("(?s).*token[^\"]*twice.*"));
        assertThat(open("metrics").getResponseCode()).isEqualTo(401);
        restart();
        assertThat(open("metrics").getResponseCode()).isEqualTo(403);
        assertThat(run.err()).doesNotContain(TOKEN, "Exception");
    }

    private void restart() throws Exception {
        stop();
        run = gateway.start();
        page = run.awaitPage();
    }

    private void awaitState(String... texts) throws Exception {
        for (String text : texts) {
            run.await(() -> get("api/state").contains(text));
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

    private void write(String name, String content) throws IOException {
        Files.writeString(gateway.file(name), content);
    }
}
