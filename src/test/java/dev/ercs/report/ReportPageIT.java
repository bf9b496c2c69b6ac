package dev.ercs.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ercs.Scheme;
import dev.ercs.occurrence.Batch;
import dev.ercs.occurrence.ReadOptions;
import dev.ercs.testing.Axe;
import dev.ercs.testing.Programs;
import dev.ercs.testing.Shipped;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

class ReportPageIT {
    @TempDir
    Path folder;

    @Test
    void passesTheAccessibilityChecksAndFitsAPhone() throws IOException {
        ChromeOptions options = new ChromeOptions()
                .setBinary(Programs.require("chromium", "chromium-browser", "google-chrome")
                        .toFile())
                .addArguments("--headless", "--no-sandbox", "--disable-background-networking");
        ChromeDriver browser = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(Programs.require("chromedriver").toFile())
                        .build(),
                options);
        try {
            for (Path page : List.of(page("occurrences.csv", Scheme.ERCS), page("erc-occurrences.csv", Scheme.ERC))) {
                browser.executeCdpCommand(
                        "Emulation.setDeviceMetricsOverride",
                        Map.of("width", 320, "height", 800, "deviceScaleFactor", 1, "mobile", false));
                browser.get(page.toUri().toString());
                assertThat(browser.executeScript("return document.documentElement.scrollWidth <= innerWidth"))
                        .isEqualTo(true);
                assertThat(Axe.violations(browser, List.of("wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa")))
                        .isEmpty();
            }
        } finally {
            browser.quit();
        }
    }

    private Path page(String example, Scheme scheme) throws IOException {
        Path page = folder.resolve(scheme.id() + ".html");
        try (Batch batch = Batch.open(Path.of("examples", example), Shipped.rules(), ReadOptions.of(scheme));
                OutputStream out = Files.newOutputStream(page);
                InputStream exposure = Files.newInputStream(Path.of("examples/exposure.csv"))) {
            RiskReport.of(batch, ReportOptions.defaults().withBy("safetyIssue").withExposure(exposure))
                    .write(out, ReportFormat.HTML);
        }
        return page;
    }
}
