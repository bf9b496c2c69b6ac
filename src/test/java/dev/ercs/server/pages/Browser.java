package dev.ercs.server.pages;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.ercs.testing.Axe;
import dev.ercs.testing.Programs;
import dev.ercs.testing.Service;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.awaitility.core.ConditionTimeoutException;
import org.awaitility.core.ThrowingRunnable;
import org.openqa.selenium.By;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.support.ui.Select;

/** A real Chromium. With {@code -Dpictures=FOLDER} it saves each state that is inspected, at both widths. */
final class Browser implements AutoCloseable {
    /** Markup that must show as text wherever it is typed. {@link #inspect} looks for the element. */
    static final String MARKUP = "<img id=injected src=x>";

    private static final int DESKTOP = 1366;
    private static final int PHONE = 360;
    private static final int PAPER = 720;
    private static final int HEIGHT = 900;
    private static final List<String> ALL_RULES =
            List.of("wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa", "best-practice");

    /** A phone gets the same markup, so only the rules that look at the layout can find more there. */
    private static final List<String> LAYOUT_RULES =
            List.of("color-contrast", "link-in-text-block", "scrollable-region-focusable", "target-size");

    final ChromeDriver driver;
    private final Path downloads;
    private URI site;

    Browser(Path folder) throws IOException {
        ChromeOptions options = new ChromeOptions()
                .setBinary(Programs.require("chromium", "chromium-browser").toFile())
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-quic",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--disable-dev-shm-usage",
                        "--hide-scrollbars",
                        "--lang=en-US");
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        downloads = Files.createDirectories(folder.resolve("downloads"));
        options.setExperimentalOption(
                "prefs",
                Map.of(
                        "download.default_directory",
                        downloads.toString(),
                        "profile.default_content_setting_values.automatic_downloads",
                        1,
                        "credentials_enable_service",
                        false,
                        "profile.password_manager_leak_detection",
                        false));
        driver = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(Programs.require("chromedriver").toFile())
                        .build(),
                options);
        driver.manage().timeouts().scriptTimeout(Duration.ofMinutes(2));
        resize(DESKTOP, HEIGHT);
    }

    Browser visit(Service service) {
        return visit(service.uri());
    }

    Browser visit(URI other) {
        site = other;
        return this;
    }

    /** An inspection that fails leaves the width at which it did. */
    Browser onDesktop() {
        resize(DESKTOP, HEIGHT);
        return this;
    }

    Browser open(String path) {
        driver.get(site + path);
        return this;
    }

    Browser signIn(String name, String password) {
        driver.executeCdpCommand("Network.clearBrowserCookies", Map.of());
        return open("/sign-in")
                .type("#name", name)
                .type("#password", password)
                .press("Sign in")
                .sees(".who", name);
    }

    WebElement find(String css) {
        eventually(() -> assertThat(all(css)).as(css).isNotEmpty());
        return all(css).get(0);
    }

    /** Returns what matches in the page, and inside its {@code <ercs-form>}. */
    @SuppressWarnings("unchecked")
    List<WebElement> all(String css) {
        return (List<WebElement>) driver.executeScript("""
                const roots = [document, document.querySelector("ercs-form")?.shadowRoot];
                return roots.flatMap((root) => [...(root?.querySelectorAll(arguments[0]) ?? [])]);
                """, css);
    }

    /** Returns the visible text of each element that matches, and that has any. */
    List<String> texts(String css) {
        return all(css).stream()
                .map(WebElement::getText)
                .filter(text -> !text.isEmpty())
                .toList();
    }

    Browser click(String css) {
        find(css).click();
        return this;
    }

    /** Presses the button, or follows the link, that has this text. */
    Browser press(String text) {
        By named = By.xpath("//main//*[self::button or self::a or self::summary][normalize-space()='" + text + "']");
        eventually(() -> all("#form :is(button, summary)").stream()
                .filter(inside -> inside.getText().equals(text))
                .findFirst()
                .orElseGet(() -> driver.findElement(named))
                .click());
        return this;
    }

    Browser type(String css, String text) {
        WebElement field = find(css);
        field.clear();
        field.sendKeys(text);
        return this;
    }

    Browser keys(CharSequence... keys) {
        new Actions(driver).sendKeys(keys).perform();
        return this;
    }

    Browser select(String css, String value) {
        eventually(() -> new Select(find(css)).selectByValue(value));
        return this;
    }

    Browser choose(Path file) {
        // Unlike a person's choice, the driver's is added to those of an input that takes several.
        driver.executeScript("arguments[0].value = ''", find("#file"));
        find("#file").sendKeys(file.toAbsolutePath().toString());
        return this;
    }

    /** Waits until an element visibly holds all these texts. */
    Browser sees(String css, String... texts) {
        try {
            eventually(() -> assertThat(String.join("\n", texts(css))).contains(texts));
        } catch (ConditionTimeoutException never) {
            // Reading the whole page is slow, so no earlier try does it.
            throw new AssertionError(css + " of " + texts("body"), never);
        }
        return this;
    }

    /** Holds back each request of the page until {@link #answerLatest}, and keeps the page from cancelling any. */
    Browser holdRequests() {
        driver.executeScript("""
                window.held = [];
                const send = fetch;
                window.fetch = (url, options) => new Promise((answer) => held.push(async () => {
                  const response = await send(url, { ...options, signal: null });
                  const body = await response.json();
                  answer(Object.assign(response, { json: async () => body }));
                  await new Promise((handled) => setTimeout(handled));
                }));
                """);
        return this;
    }

    Browser answerLatest() {
        driver.executeScript("return held.pop()()");
        return this;
    }

    /** Waits for a download, and takes it out of the folder. */
    byte[] downloaded(String name) throws IOException {
        Path file = downloads.resolve(name);
        eventually(() -> assertThat(file).isNotEmptyFile());
        byte[] content = Files.readAllBytes(file);
        Files.delete(file);
        return content;
    }

    /** Looks at the tab that was just opened, and closes it. */
    void inNewTab(Runnable look) {
        String first = driver.getWindowHandle();
        eventually(() -> assertThat(driver.getWindowHandles()).hasSize(2));
        driver.getWindowHandles().stream().filter(tab -> !tab.equals(first)).forEach(driver.switchTo()::window);
        try {
            look.run();
        } finally {
            driver.close();
            driver.switchTo().window(first);
        }
    }

    /** Checks what holds for every state of every page, at desktop and at phone width. */
    Browser inspect(String state) {
        for (int width : new int[] {PHONE, DESKTOP}) {
            resize(width, HEIGHT);
            picture(state, width);
            assertThat((Long) driver.executeScript("return document.documentElement.scrollWidth"))
                    .as("%s fits %d pixels", state, width)
                    .isLessThanOrEqualTo(width);
            assertThat(Axe.violations(driver, width == DESKTOP ? ALL_RULES : LAYOUT_RULES))
                    .as("axe on %s at %d pixels", state, width)
                    .isEmpty();
        }
        assertThat(all("#injected")).as("markup in %s", state).isEmpty();
        assertThat(driver.manage().logs().get(LogType.BROWSER).getAll().stream().map(LogEntry::getMessage))
                .as("the console of %s", state)
                .noneMatch(message -> message.contains("Content Security Policy") || message.contains("Uncaught"));
        return this;
    }

    /** Returns the text that a printout has. */
    String printed(String state) {
        driver.executeScript("dispatchEvent(new Event('beforeprint'))");
        driver.executeCdpCommand("Emulation.setEmulatedMedia", Map.of("media", "print"));
        resize(PAPER, HEIGHT);
        picture(state, PAPER);
        String text = find("body").getText();
        driver.executeCdpCommand("Emulation.setEmulatedMedia", Map.of("media", ""));
        resize(DESKTOP, HEIGHT);
        return text;
    }

    private void picture(String state, int width) {
        String folder = System.getProperty("pictures");
        if (folder == null) {
            return;
        }
        resize(width, ((Long) driver.executeScript("return document.documentElement.scrollHeight")).intValue());
        try {
            Files.write(
                    Files.createDirectories(Path.of(folder)).resolve(state + "-" + width + ".png"),
                    driver.getScreenshotAs(OutputType.BYTES));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        resize(width, HEIGHT);
    }

    private void resize(int width, int height) {
        driver.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
    }

    static void eventually(ThrowingRunnable check) {
        await().atMost(Duration.ofSeconds(Long.getLong("patience", 120)))
                .pollInSameThread()
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(100))
                .ignoreExceptionsInstanceOf(WebDriverException.class)
                .untilAsserted(check);
    }

    @Override
    public void close() {
        driver.quit();
    }
}
