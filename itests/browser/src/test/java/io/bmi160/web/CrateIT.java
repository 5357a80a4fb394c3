package io.bmi160.web;

import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.felix.Gateway;
import io.bmi160.felix.Run;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A crate's page, its commissioning, and the faults of its disk. */
class CrateIT extends InBrowser {
    private static final String TRIGGER = "shock --trigger";

    private Gateway crate(String... shockKeys) throws IOException {
        Gateway gateway = new Gateway(folder);
        gateway.configure(
                "web-page", "port = 0", "token = " + TOKEN, "allowed.commands = check, level, calibrate, " + TRIGGER);
        gateway.configure("driver-imu0", "accel.range.g = 8");
        gateway.configure("simulator-imu0", "scene = still");
        gateway.configure("attitude-imu0", "alarm.tilt.deg = 30");
        gateway.configure("shock-imu0", shockKeys);
        return gateway;
    }

    @Test
    void anInstallerChecksLevelsAndCalibratesItAndPlotsACapture() throws Exception {
        try (Run run = crate("before.s = 0.5", "after.s = 0.5").start()) {
            URI page = run.awaitPage();
            open(page, "");
            browser.awaitText("#jobs [data-key=attitude]", "OK", "Alarm at 30°");
            assertThat(browser.shows("#spectrum")).isFalse();
            for (String line : List.of("check", "calibrate", "level", TRIGGER)) {
                startCommand(line);
                browser.awaitText(runOf(line), "Done");
            }
            assertThat(browser.text(runOf("check"))).contains("imu0 passed").doesNotContain("selftest.accel.x");
            browser.pressByKeyboard(runOf("check") + " summary");
            browser.awaitText(runOf("check"), "selftest.accel.x");
            browser.awaitText("#jobs [data-key=shock]", "Worst shock", "m/s²");
            browser.pressByKeyboard("#captures li button");
            awaitDrawn("#waveform", "z");
            assertThat(browser.text("#captures li") + browser.text("#events"))
                    .containsPattern("[Pp]eak 9\\.\\d+ m/s²")
                    .doesNotContain("mps", "delta");
            browser.inspect("crate");

            URI capture = URI.create((String) browser.evaluate("document.querySelector('#captures a').href"));
            assertThat(LivePage.get(capture, "Authorization", "Bearer " + TOKEN))
                    .startsWith("time_s,ax_mps2");
        }
    }

    @Test
    void aDamagedStateFileAndAShockThatCouldNotBeStoredAreInPlainSight() throws Exception {
        Gateway gateway = crate("before.s = 0.2", "after.s = 0.2");
        gateway.configure("steps-imu0", "sensor = imu0");
        gateway.configure("vibration-imu0", "sensor = imu0");
        Path state = Files.createDirectories(gateway.state.resolve("simulated"));
        Files.writeString(state.resolve("shock"), "a file where the folder belongs");
        List<String> damaged = Stream.of("steps", "vibration", "vibration-baseline", "attitude", "level", "offsets")
                .map(name -> name + ".imu0.properties")
                .toList();
        for (String name : damaged) {
            Files.writeString(state.resolve(name), "format.version=1\ncheck=00000000\n");
        }
        try (Run run = gateway.start()) {
            open(run.awaitPage(), "");
            browser.awaitText("#sensor", damaged.toArray(String[]::new));
            startCommand(TRIGGER);
            browser.awaitText("#captures .note", "1 ", "not be stored");
            browser.awaitText("#events", "Shock not stored");
            assertThat(browser.evaluate("document.querySelector('#state').className"))
                    .isIn("pill warn", "pill bad");
            browser.inspect("crate-damaged");
        }
    }
}
