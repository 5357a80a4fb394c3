package io.bmi160.web;

import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.felix.Gateway;
import io.bmi160.felix.Program;
import io.bmi160.felix.Run;
import io.bmi160.support.config.CheckedConfig;
import io.bmi160.support.result.Sources;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;

class PageIT {
    private static final String TOKEN = "0123456789abcdef";
    private static Browser browser;

    @TempDir
    Path folder;

    @BeforeAll
    static void openBrowser() {
        browser = new Browser();
    }

    @AfterAll
    static void closeBrowser() {
        Optional.ofNullable(browser).ifPresent(Browser::close);
    }

    @AfterEach
    void noScriptFailed() {
        browser.driver.get("about:blank");
        assertThat(browser.errors()).isEmpty();
    }

    @Test
    void anInstallerSeesMotionATapACaptureAndEachOutage() throws Exception {
        Gateway gateway = LivePage.gatewayIn(folder);
        gateway.configure("shock-imu0", "events = single.tap", "before.s = 0.5", "after.s = 0.5");
        try (Run run = gateway.start()) {
            URI page = run.awaitPage();
            browser.resize(1280);
            browser.driver.get(page.toString());
            browser.awaitText("#state", "Running");
            for (String panel : List.of("#accel", "#gyro", "#mag", "#spectrum", "#orientation")) {
                Set<Long> seen = new HashSet<>(Set.of(-1L));
                run.await(() -> seen.add(browser.centreOf(panel, "x")) && seen.size() > 2);
            }
            browser.awaitText("#events ol", "single.tap");
            browser.awaitText("#captures ol", ".csv");
            assertThat(LivePage.get(firstCapture())).startsWith("time_s,ax_mps2");
            boolean showsGap = browser.centreOf("#accel", "bad-back") >= 0;

            String metrics = LivePage.get(page.resolve("metrics"));
            // A busy host can stall the gateway for longer than the FIFO lasts.
            boolean hasLost = metrics.lines().anyMatch(line -> line.matches("bmi160_lost\\w*_total\\{.*} [1-9].*"));
            assertThat(showsGap && !hasLost)
                    .as("a gap without a loss, in %s", metrics)
                    .isFalse();
            assertPromtoolAccepts(metrics);
            assertThat(metrics)
                    .contains(
                            "bmi160_running{sensor=\"imu0\"} 1",
                            "bmi160_steps_total",
                            "bmi160_attitude_qw",
                            "bmi160_shock_last");

            browser.resize(390);
            run.await(
                    () -> (Boolean)
                            browser.evaluate(
                                    "document.documentElement.scrollWidth <= 390 && document.querySelector('#accel canvas').clientWidth < 390"));

            Files.delete(gateway.file("simulator-imu0"));
            browser.awaitText("#state", "Sensor down");
            browser.awaitText("#outage", "NO_BUS");
            assertThat(LivePage.get(page.resolve("metrics")))
                    .contains("bmi160_running{sensor=\"imu0\"} 0")
                    .doesNotContain("bmi160_accel_x");
            gateway.configure("simulator-imu0", "scene = lively");
            browser.awaitText("#state", "Running");
            assertThat(browser.text("#outage")).isEmpty();
            run.await(() -> browser.centreOf("#accel", "bad-back") >= 0);

            gateway.configure("steps-imu0", "sensor = <img id=injected>");
            browser.awaitText("#warnings", "<img id=injected>");
            assertThat(browser.driver.findElements(By.id("injected"))).isEmpty();

            assertThat(browser.errors()).isEmpty();
            run.close();
            browser.awaitText("#state", "No connection");
            Files.delete(gateway.file("steps-imu0"));
            try (Run again = gateway.start("--set", "web.port=" + page.getPort())) {
                browser.awaitText("#state", "Running");
                again.await(() -> browser.centreOf("#accel", "x") >= 0);
                // The server can be back before the sensor is.
                assertThat(browser.errors()).allMatch(error -> error.matches(".*\\?sensor=imu0.* 404 .*"));
            }
        }
    }

    @Test
    void aTokenOpensThePageAndASecondSensorSaysWhatItLacks() throws Exception {
        Gateway gateway = LivePage.gatewayIn(folder);
        gateway.configure("web-page", "port = 0", "token = " + TOKEN);
        gateway.configure("driver-imu1", "sensor = imu1");
        gateway.configure("simulator-imu1", "sensor = imu1");
        try (Run run = gateway.start()) {
            URI page = run.awaitPage();
            browser.driver.get("http://anybody:" + TOKEN + "@" + page.getAuthority() + "/");
            browser.awaitText("#sensor", "imu0", "imu1");
            browser.driver.findElement(By.cssSelector("option[value=imu1]")).click();
            browser.awaitText("#spectrum .note", "imu1", "io.bmi160.vibration");
            browser.awaitText("#orientation .note", "io.bmi160.attitude");
            browser.awaitText("#mag .note", "io.bmi160.mag");
            browser.awaitText("#captures .note", "io.bmi160.shock");

            String metrics = LivePage.get(page.resolve("metrics"), "Authorization", "Bearer " + TOKEN);
            assertThat(metrics).contains("bmi160_sensors 2");
            String stored = Files.readString(gateway.state.resolve("last-good.web.imu0.properties"));
            assertThat(metrics + run.err() + stored + browser.text("body")).doesNotContain(TOKEN);
            browser.driver.get("about:blank");
        }
    }

    @Test
    void aSensorNamedWithHtmlStaysText() throws Exception {
        HtmlPart part = new HtmlPart();
        Sources sources = new Sources();
        sources.sensors.add(part);
        History history = new History();
        history.onEvent(new HtmlPart.Event());
        WebSettings settings = new CheckedConfig<>(Map.of("port", 0), WebSettings::new).settings();
        try (Server server = new Server(settings, sources, history, System::nanoTime)) {
            browser.driver.get(server.url());
            browser.awaitText("#spectrum .note", "Install");
            browser.awaitText("#captures .note", "Install");

            sources.readings.add(part);
            sources.files.add(part);
            sources.spectra.add(part);
            for (String place : List.of(
                    "#sensor",
                    "#outage",
                    "#figures",
                    "#events b",
                    "#events li small",
                    "#types",
                    "#readings",
                    "#captures ol",
                    "#orientation .note",
                    "#spectrum .note",
                    "#spectrum small",
                    "#spectrum .u-legend")) {
                browser.awaitText(place, HtmlPart.HTML);
            }
            assertThat(browser.driver.findElements(By.id("injected"))).isEmpty();
            assertThat(LivePage.get(firstCapture())).isEqualTo("ok");
            assertPromtoolAccepts(LivePage.get(URI.create(server.url() + "metrics")));
        }
    }

    private void assertPromtoolAccepts(String metrics) throws Exception {
        Files.writeString(folder.resolve("metrics.txt"), metrics);
        assertThat(Program.run(folder, "sh", "-c", "promtool check metrics <metrics.txt 2>&1"))
                .isBlank();
    }

    private static URI firstCapture() {
        return URI.create((String) browser.evaluate("document.querySelector('#captures a').href"));
    }
}
