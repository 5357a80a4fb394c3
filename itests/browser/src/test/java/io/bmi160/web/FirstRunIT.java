package io.bmi160.web;

import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.felix.Gateway;
import io.bmi160.felix.Run;
import java.net.URI;
import java.nio.file.Files;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;

/** The page of {@code ./run}, and what keeps an old picture from passing for a live one. */
class FirstRunIT extends InBrowser {
    private static final List<String> CHARTS = List.of("#accel", "#gyro", "#mag", "#spectrum", "#orientation");

    @Test
    void theFirstMinuteRaisesNoAlarm() throws Exception {
        Run minute = LivePage.gatewayIn(folder).run(0, "--fast attitude --seconds 60 --interval-s 0.1 --json");
        assertThat(minute.out()).contains("\"OK\"").doesNotContain("ALARM");
    }

    @Test
    void aNewUserSeesMotionAndEventsAndNeverTakesAnOldPictureForLive() throws Exception {
        Gateway gateway = LivePage.gatewayIn(folder);
        try (Run run = gateway.start()) {
            URI page = run.awaitPage();
            browser.driver.get(page.toString());
            awaitState("No alarm");
            browser.awaitText("#jobs [data-key=vibration]", "Running", "mm/s", "vibration --baseline");
            browser.awaitText("#health", "200 Hz", "±8 g");
            awaitEachChartMoves(run);
            browser.awaitText("#events", "Single tap", "Axis −z", "No longer flat");
            assertThat(browser.shows("#commands") || browser.shows("#captures")).isFalse();
            browser.inspect("first-run");
            assertMetricsAgreeWithTraces(page);

            browser.pressByKeyboard("#hold");
            browser.awaitText("#held", "imu0");
            assertThat(CHARTS).allMatch(chart -> browser.markOn(chart).equals("Held"));
            browser.inspect("held");
            Object held = picture();
            Files.delete(gateway.file("simulator-imu0"));
            awaitState("Sensor down");
            assertThat(picture()).isEqualTo(held);
            browser.pressByKeyboard("#resume");
            browser.awaitText("#sensor > .notices", "NO_BUS");
            assertThat(LivePage.get(page.resolve("metrics")))
                    .contains("bmi160_running{sensor=\"imu0\"} 0")
                    .doesNotContain("bmi160_accel_x");

            gateway.configure("simulator-imu0", "scene = still");
            browser.awaitText("#health", "200 Hz");
            awaitDrawn("#accel", "bad-back");
            gateway.configure("steps-imu0", "sensor = <img id=injected>");
            browser.awaitText("#sensor > .notices", "<img id=injected>");
            assertThat(browser.driver.findElements(By.id("injected"))).isEmpty();

            run.close();
            awaitState("No connection");
            assertThat(browser.markOn("#accel") + ", " + browser.markOn("#jobs > *"))
                    .isEqualTo("Not live, Not live");
            browser.inspect("no-connection");

            Files.delete(gateway.file("steps-imu0"));
            Files.delete(gateway.file("simulator-imu0"));
            try (Run withoutBus = gateway.start("--set", "web.port=" + page.getPort())) {
                awaitState("Sensor down");
                withoutBus.await(() -> CHARTS.stream().noneMatch(chart -> browser.shows(chart + " canvas")));
            }
        }
    }

    private static void awaitEachChartMoves(Run run) throws Exception {
        for (String chart : CHARTS) {
            Set<Object> seen = new HashSet<>();
            awaitDrawn(chart, "z");
            run.await(() -> seen.add(browser.evaluate("document.querySelector('" + chart + " canvas').toDataURL()"))
                    && seen.size() > 2);
        }
    }

    private void assertMetricsAgreeWithTraces(URI page) throws Exception {
        boolean showsGap = browser.centreOf("#accel", "bad-back") >= 0;
        String metrics = LivePage.get(page.resolve("metrics"));
        // A busy host can stall the gateway for longer than the FIFO lasts.
        boolean hasLost = metrics.lines().anyMatch(line -> line.matches("bmi160_lost\\w*_total\\{.*} [1-9].*"));
        assertThat(showsGap && !hasLost)
                .as("a gap without a loss, in %s", metrics)
                .isFalse();
        assertPromtoolAccepts(metrics);
        assertThat(metrics).contains("bmi160_running{sensor=\"imu0\"} 1", "bmi160_steps_total", "bmi160_attitude_qw");
    }

    private static Object picture() {
        return browser.evaluate("""
                [...document.querySelectorAll("#sensor canvas")].map((each) => each.toDataURL()).join().length
                    + document.querySelector("#sensor").innerText""");
    }
}
