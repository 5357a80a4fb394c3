package io.bmi160.web;

import static io.bmi160.felix.Program.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** Headless Chromium. */
final class Browser implements AutoCloseable {
    final ChromeDriver driver;

    Browser() {
        ChromeOptions options = new ChromeOptions()
                .setBinary(onPath("chromium"))
                .addArguments("--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync")
                .addArguments(
                        "--disable-background-networking", "--disable-component-update", "--disable-dev-shm-usage");
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        options.setCapability("goog:loggingPrefs", Map.of(LogType.BROWSER, "ALL"));
        driver = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(onPath("chromedriver"))
                        .build(),
                options);
    }

    void resize(int widthPixels) {
        driver.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", widthPixels, "height", 900, "deviceScaleFactor", 1, "mobile", false));
    }

    Object evaluate(String expression) {
        return driver.executeScript("return " + expression);
    }

    String text(String selector) {
        return (String) driver.executeScript("return document.querySelector(arguments[0]).textContent", selector);
    }

    void awaitText(String selector, String... parts) throws Exception {
        eventually(() -> assertThat(text(selector)).contains(parts));
    }

    /** Returns the mean x of a chart's pixels in one of the page's colours, or -1 if there is none. */
    long centreOf(String panel, String colour) {
        return (Long) driver.executeScript("""
                const canvas = document.querySelector(arguments[0] + " canvas");
                if (!canvas?.width) return -1;
                const hex = getComputedStyle(document.body).getPropertyValue("--" + arguments[1]);
                const rgb = [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16));
                const pixels = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data;
                let count = 0, sum = 0;
                for (let i = 0; i < pixels.length; i += 4) {
                    if (pixels[i + 3] > 200 && rgb.every((value, k) => Math.abs(pixels[i + k] - value) < 3)) {
                        count++;
                        sum += (i / 4) % canvas.width;
                    }
                }
                return count ? Math.round(sum / count) : -1;
                """, panel, colour);
    }

    /** Returns the errors of scripts and of the content security policy since the last call. */
    List<String> errors() {
        return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
                .filter(entry -> entry.getLevel().equals(java.util.logging.Level.SEVERE))
                .map(LogEntry::getMessage)
                .filter(message -> !message.contains("net::ERR_"))
                .toList();
    }

    private static File onPath(String name) {
        return Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .map(folder -> new File(folder, name))
                .filter(File::canExecute)
                .findFirst()
                .orElseThrow(() -> new AssertionError(name + " is not on the PATH. .ci/install installs it."));
    }

    @Override
    public void close() {
        driver.quit();
    }
}
