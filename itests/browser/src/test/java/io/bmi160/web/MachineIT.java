package io.bmi160.web;

import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.felix.Gateway;
import io.bmi160.felix.Program;
import io.bmi160.felix.Run;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** An installer commissions a pump by keyboard, and it then stops, fails and loses its sensor. */
class MachineIT extends InBrowser {
    private static final String CARD = "#jobs [data-key=vibration]";
    private static final String ALARM = "#alarms [data-key='vibration imu1']";
    private static final String BASELINE = "vibration --baseline --seconds 5";

    private Gateway gateway;

    @Test
    void aPumpsLifeShowsAtAGlance() throws Exception {
        gateway = new Gateway(folder);
        gateway.configure("web-page", "port = 0", "token = " + TOKEN, "allowed.commands = alarms ack *, " + BASELINE);
        gateway.configure("driver-imu0", "gyro.rate.hz = 0");
        gateway.configure("simulator-imu0", "scene = still");
        gateway.configure(
                "driver-imu1", "sensor = imu1", "accel.rate.hz = 400", "accel.range.g = 8", "gyro.rate.hz = 0");
        gateway.configure("history-imu1", "sensor = imu1", "interval.s = 1");
        gateway.configure(
                "vibration-imu1",
                "sensor = imu1",
                "speed.min.rpm = 900",
                "speed.max.rpm = 3600",
                "hold.s = 1",
                "start.quiet.s = 0");
        shake(1);
        try (Run run = gateway.start()) {
            URI page = run.awaitPage();
            open(page, "?sensor=imu1");
            commission();

            shake(0);
            awaitState("Stopped");
            assertThat(browser.text(CARD)).contains("Stopped").doesNotContain("Running", "OK");

            browser.pressByKeyboard("#sensors [data-key=imu0] a");
            browser.awaitText("#sensor h2", "imu0");
            shake(6);
            awaitState("Alarm: imu1");
            browser.awaitText("#sensors li:first-child", "imu1", "Alarm");
            browser.awaitText(ALARM, "unbalance", "Not acknowledged");
            browser.pressByKeyboard(ALARM + " button");
            browser.awaitText(ALARM, "Acknowledged");

            open(page, "");
            browser.awaitText(CARD, "Alarm", "unbalance");
            browser.choose("#trend [name=span]", "600");
            awaitDrawn("#trend", "bad-back");
            awaitDrawn("#trend", "hole");
            browser.pressByKeyboard("#captures [data-name$='waveform.csv']");
            awaitDrawn("#waveform", "x");
            browser.inspect("pump-alarm");

            String finding = browser.text(ALARM + " p");
            Files.delete(gateway.file("simulator-imu1"));
            browser.awaitText("#sensor > .notices", "NO_BUS");
            awaitState("Alarm: imu1");
            assertThat(browser.text(CARD)).contains("Alarm", finding).doesNotContain("Running");
            browser.awaitText("#sensors [data-key=imu1]", "Alarm", "Sensor down");
            browser.inspect("pump-alarm-and-down");

            String metrics = LivePage.get(page.resolve("metrics"), "Authorization", "Bearer " + TOKEN);
            String stored = Files.readString(gateway.state.resolve("last-good.web.imu0.properties"));
            assertThat(metrics).contains("bmi160_sensors 2");
            assertThat(metrics + run.err() + stored + browser.text("body")).doesNotContain(TOKEN);
        }
    }

    /** 1 m/s² at 25 Hz is 4.5 mm/s RMS, and the default limits are at twice and four times that. */
    private void commission() throws Exception {
        awaitState("Not judged");
        browser.awaitText(CARD, "Running", "Not judged", "vibration --baseline", "1,500 rpm");
        assertThat(Stream.of("#gyro", "#mag", "#orientation", "#captures")).noneMatch(browser::shows);

        startCommand(BASELINE);
        browser.awaitShown(runOf(BASELINE) + ".edge-info [role=status]");
        browser.awaitText(runOf(BASELINE), "Done");
        awaitState("OK");
        Program.eventually(() -> assertThat(browser.text(CARD))
                .containsPattern("4\\.[45]\\d? mm/s")
                .containsPattern("Warning at (8\\.9\\d?|9|9\\.0\\d) mm/s")
                .containsPattern("Alarm at (17\\.[89]|18|18\\.1) mm/s"));
        browser.awaitText("#spectrum", "Baseline", "1× at 25 Hz", "Peak at 25 Hz");
        browser.inspect("pump-healthy");
    }

    private void shake(double amplitudeMps2) throws IOException {
        gateway.configure(
                "simulator-imu1",
                "sensor = imu1",
                "scene = machine",
                "machine.frequency.hz = 25",
                "machine.amplitude.mps2 = " + amplitudeMps2);
    }
}
