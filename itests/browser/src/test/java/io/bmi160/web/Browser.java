package io.bmi160.web;

import static io.bmi160.felix.Program.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.bidi.browsingcontext.BrowsingContext;
import org.openqa.selenium.bidi.module.LogInspector;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.firefox.FirefoxDriver;
import org.openqa.selenium.firefox.FirefoxOptions;
import org.openqa.selenium.firefox.GeckoDriverService;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.remote.RemoteWebDriver;

/**
 * Headless Chromium, or Firefox with {@code -Dbrowser.name=firefox}. {@code -Dbrowser.pictures=DIR} keeps a picture of each
 * state that is inspected.
 */
final class Browser implements AutoCloseable {
    private static final int PHONE_PIXELS = 360;
    private static final int DESKTOP_PIXELS = 1200;
    private static final String AXE = "/META-INF/resources/webjars/axe-core/4.6.3/axe.min.js";
    private static final String PICTURES = System.getProperty("browser.pictures");

    final RemoteWebDriver driver = "firefox".equals(System.getProperty("browser.name")) ? firefox() : chromium();
    private final List<String> errors = new CopyOnWriteArrayList<>();

    Browser() {
        if (driver instanceof FirefoxDriver) {
            new LogInspector(driver).onJavaScriptException(failure -> errors.add(failure.getText()));
        }
        resize(PHONE_PIXELS, 800);
    }

    private static RemoteWebDriver chromium() {
        ChromeOptions options = new ChromeOptions()
                .setBinary(onPath("chromium"))
                .addArguments("--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync")
                .addArguments(
                        "--disable-background-networking", "--disable-component-update", "--disable-dev-shm-usage");
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        options.setCapability("goog:loggingPrefs", Map.of(LogType.BROWSER, "ALL"));
        return new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(onPath("chromedriver"))
                        .build(),
                options);
    }

    private static RemoteWebDriver firefox() {
        FirefoxOptions options = new FirefoxOptions()
                .setBinary(onPath("firefox-esr").toPath())
                .addArguments("--headless")
                .enableBiDi();
        return new FirefoxDriver(
                new GeckoDriverService.Builder()
                        .usingDriverExecutable(onPath("geckodriver"))
                        .build(),
                options);
    }

    private void resize(int widthPixels, long heightPixels) {
        if (driver instanceof ChromeDriver chromium) {
            chromium.executeCdpCommand(
                    "Emulation.setDeviceMetricsOverride",
                    Map.of("width", widthPixels, "height", heightPixels, "deviceScaleFactor", 1, "mobile", false));
        } else {
            new BrowsingContext(driver, driver.getWindowHandle()).setViewport(widthPixels, (int) heightPixels);
        }
    }

    /**
     * Checks the page as it is now on a desktop and a phone, dark and light: nothing sticks out, no panel is empty, and axe-core
     * finds no serious fault. Firefox cannot change its colours while it runs, and stays light.
     */
    void inspect(String state) throws Exception {
        if (evaluate("typeof axe").equals("undefined")) {
            try (InputStream axe = Browser.class.getResourceAsStream(AXE)) {
                driver.executeScript(new String(axe.readAllBytes(), UTF_8));
            }
        }
        for (int widthPixels : List.of(DESKTOP_PIXELS, PHONE_PIXELS)) {
            resize(widthPixels, 800);
            for (String scheme : driver instanceof ChromeDriver ? List.of("dark", "light") : List.of("light")) {
                if (driver instanceof ChromeDriver chromium) {
                    chromium.executeCdpCommand(
                            "Emulation.setEmulatedMedia",
                            Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", scheme))));
                }
                String look = state + "-" + widthPixels + "-" + scheme;
                eventually(() -> assertThat((List<?>) evaluate("""
                        [...document.querySelectorAll("body *:not(.u-over *, svg *)")]
                            .filter((each) => each.checkVisibility() && each.getBoundingClientRect().right > innerWidth)
                            .map((each) => each.outerHTML.slice(0, 100))""")).as(look).isEmpty());
                savePicture(look, widthPixels);
                assertThat((List<?>) driver.executeAsyncScript("""
                        axe.run({ resultTypes: ["violations"], preload: false }).then(({ violations }) => arguments[0](violations
                            .filter(({ impact }) => impact === "serious" || impact === "critical")
                            .flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))))""")).as(look).isEmpty();
            }
        }
        assertThat(text("main")).as(state).doesNotContain("undefined", "NaN", "null", "[object", "Install");
    }

    private void savePicture(String look, int widthPixels) throws IOException {
        if (PICTURES != null) {
            resize(widthPixels, (Long) evaluate("document.documentElement.scrollHeight"));
            Files.write(Path.of(PICTURES, look + ".png"), driver.getScreenshotAs(OutputType.BYTES));
            resize(widthPixels, 800);
        }
    }

    /** Presses Tab until the element has the focus, and then Enter. */
    void pressByKeyboard(String selector) throws Exception {
        awaitShown(selector);
        int presses = 0;
        while (!(Boolean) driver.executeScript("return document.activeElement.matches(arguments[0])", selector)) {
            assertThat(presses++).as("presses of Tab to reach %s", selector).isLessThan(100);
            // Tab at the last control would leave the page.
            boolean isBehind = (Boolean) driver.executeScript("""
                    return Boolean(document.activeElement.compareDocumentPosition(document.querySelector(arguments[0]))
                        & Node.DOCUMENT_POSITION_PRECEDING)""", selector);
            Actions keys = new Actions(driver);
            (isBehind ? keys.keyDown(Keys.SHIFT).sendKeys(Keys.TAB).keyUp(Keys.SHIFT) : keys.sendKeys(Keys.TAB))
                    .perform();
        }
        new Actions(driver).sendKeys(Keys.ENTER).perform();
    }

    void choose(String select, String value) throws Exception {
        awaitShown(select);
        driver.findElement(By.cssSelector(select + " [value='" + value + "']")).click();
    }

    boolean shows(String selector) {
        // Firefox answers null while it goes to another address.
        return Boolean.TRUE.equals(
                driver.executeScript("return document.querySelector(arguments[0])?.checkVisibility()", selector));
    }

    void awaitShown(String selector) throws Exception {
        eventually(() -> assertThat(shows(selector))
                .as("%s, in %s", selector, text("body"))
                .isTrue());
    }

    /** Returns the mark on a panel that is not live, or nothing. */
    String markOn(String selector) {
        return (String) driver.executeScript(
                "return getComputedStyle(document.querySelector(arguments[0]), '::after').content.match(/\"(.*)\"/)?.[1] ?? ''",
                selector);
    }

    Object evaluate(String expression) {
        return driver.executeScript("return " + expression);
    }

    /** Returns only what can be seen. */
    String text(String selector) {
        Object text = driver.executeScript("""
                const found = document.querySelector(arguments[0]);
                return found?.checkVisibility() ? (found.selectedOptions?.[0]?.text ?? found.innerText) : null;""", selector);
        return Objects.toString(text, "").replace('\u00a0', ' ');
    }

    void awaitText(String selector, String... parts) throws Exception {
        eventually(() -> assertThat(text(selector)).as(selector).contains(parts));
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
        if (driver instanceof FirefoxDriver) {
            List<String> since = List.copyOf(errors);
            errors.clear();
            return since;
        }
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
