package io.bmi160.web;

import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.felix.Program;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;

/** One browser for a class of tests, each of which fails if a script of the page does. */
abstract class InBrowser {
    static final String TOKEN = "0123456789abcdef";
    static Browser browser;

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

    /** A server can be there before or after its sensor. */
    @AfterEach
    void noScriptFailed() {
        browser.driver.get("about:blank");
        assertThat(browser.errors()).allMatch(error -> error.matches(".*/api/\\w+\\?sensor=.* 404 .*"));
    }

    static void open(URI page, String query) {
        browser.driver.get("http://anybody:" + TOKEN + "@" + page.getAuthority() + "/" + query);
    }

    /** Waits until the header and the tab's title both give this state. */
    static void awaitState(String state) throws Exception {
        Program.eventually(() -> assertThat(List.of(browser.text("#state") + " · BMI160", browser.driver.getTitle()))
                .as(browser.text("body"))
                .containsOnly(state + " · BMI160"));
    }

    static void awaitDrawn(String panel, String colour) throws Exception {
        Program.eventually(() -> assertThat(browser.centreOf(panel, colour))
                .as("%s in %s", colour, panel)
                .isNotNegative());
    }

    static void startCommand(String line) throws Exception {
        browser.pressByKeyboard(".actions [data-key='" + line + "'] summary");
        browser.pressByKeyboard(".actions [data-key='" + line + "'] button");
    }

    static String runOf(String line) {
        return "#commands ol [data-key='" + line + "']";
    }

    void assertPromtoolAccepts(String metrics) throws Exception {
        Files.writeString(folder.resolve("metrics.txt"), metrics);
        assertThat(Program.run(folder, "sh", "-c", "promtool check metrics <metrics.txt 2>&1"))
                .isBlank();
    }
}
