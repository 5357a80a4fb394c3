package io.bmi160.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.sun.net.httpserver.HttpServer;
import io.bmi160.felix.Gateway;
import io.bmi160.felix.Program;
import io.bmi160.felix.Run;
import io.bmi160.kit.result.Sources;
import io.bmi160.support.config.CheckedConfig;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;

/** What the page makes of a part that it does not know, and of another site. */
class StrangersIT extends InBrowser {
    @Test
    void aNewPartGetsItsCardAndAYearsTrendAndItsTextStaysText() throws Exception {
        NewPart part = new NewPart();
        Services services = new Services(new Sources());
        services.sources.sensors.add(part);
        services.sources.readings.add(part);
        services.sources.files.add(part);
        services.sources.spectra.add(part);
        services.alarms.add(part);
        services.histories.add(part);
        Recent recent = new Recent();
        recent.onEvent(new NewPart.Event());
        WebSettings settings = new CheckedConfig<>(Map.of("port", 0), WebSettings::new).settings();
        try (Server server = new Server(settings, services, recent, new CommandRuns(), System::nanoTime)) {
            browser.driver.get(server.url());
            browser.pressByKeyboard("#captures li button");
            browser.pressByKeyboard("#readings summary");
            for (String place : List.of(
                    "#alarms b",
                    "#alarms li p",
                    "#sensor h2",
                    "#sensor > .notices",
                    "#jobs h3",
                    "#jobs dt",
                    "#jobs dd b",
                    "#jobs p",
                    "#trend select",
                    "#trend .caption",
                    "#events b",
                    "#events li small",
                    "#readings",
                    "#captures li",
                    "#waveform .u-legend",
                    "#spectrum .note",
                    "#spectrum .caption",
                    "#spectrum .u-legend")) {
                browser.awaitText(place, NewPart.HTML);
            }
            assertThat(browser.driver.findElements(By.id("injected"))).isEmpty();
            assertThat(browser.text("#jobs")).contains("1.5", "Warning at 3", "Alarm at 5");
            assertPromtoolAccepts(LivePage.get(URI.create(server.url() + "metrics")));

            browser.choose("#trend [name=span]", "31622400");
            browser.awaitText("#trend .caption", "From 1 to 2", "30 days");
            assertThat(shareOfTrend("hole")).isCloseTo(0.25, within(0.02));
            assertThat(shareOfTrend("bad-back")).isCloseTo(0.75, within(0.02));
            browser.inspect("new-part");

            services.sources.sensors.clear();
            awaitState("No sensor");
            assertThat(browser.shows("#sensor")).isFalse();
        }
    }

    /** Returns where a colour lies on the axis of time, from 0 to 1. */
    private static double shareOfTrend(String colour) {
        Number left = (Number) browser.evaluate("document.querySelector('#trend .u-over').offsetLeft");
        Number width = (Number) browser.evaluate("document.querySelector('#trend .u-over').offsetWidth");
        return (browser.centreOf("#trend", colour) - left.doubleValue()) / width.doubleValue();
    }

    @Test
    void anotherSiteCannotMakeALoggedInBrowserRunACommand() throws Exception {
        Gateway gateway = new Gateway(folder);
        gateway.configure("web-page", "port = 0", "token = " + TOKEN, "allowed.commands = status, readings");
        gateway.configure("driver-imu0", "sensor = imu0");
        gateway.configure("simulator-imu0", "sensor = imu0");
        HttpServer otherSite = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        otherSite.createContext("/", request -> {
            request.getResponseHeaders().add("Content-Type", "text/html");
            request.sendResponseHeaders(200, -1);
        });
        otherSite.start();
        try (Run run = gateway.start()) {
            URI page = run.awaitPage();
            open(page, "");
            startCommand("readings");
            browser.awaitText(runOf("readings"), "Done");

            String command = page + "api/command?sensor=imu0&line=status";
            browser.driver.get("http://127.0.0.1:" + otherSite.getAddress().getPort() + "/");
            browser.driver.executeAsyncScript("""
                    const tries = [{ mode: "no-cors" }, { headers: { "X-BMI160": "page" } }]
                        .map((how) => fetch(arguments[0], { method: "POST", credentials: "include", ...how }));
                    Promise.allSettled(tries).then(() => arguments[1]());""", command);
            browser.driver.executeScript("""
                    const form = Object.assign(document.createElement("form"), { method: "post", action: arguments[0] });
                    document.body.appendChild(form).submit();""", command);
            Program.eventually(() -> assertThat(browser.text("body")).contains("own page"));
            assertThat(browser.errors()).allMatch(error -> error.matches(".*(api/command|favicon).*"));

            open(page, "");
            browser.awaitText(runOf("readings"), "Done");
            assertThat(browser.shows(runOf("status"))).isFalse();
        } finally {
            otherSite.stop(0);
        }
    }
}
