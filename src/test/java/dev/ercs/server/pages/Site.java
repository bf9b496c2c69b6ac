package dev.ercs.server.pages;

import dev.ercs.testing.Service;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** A service and a browser, shared by the tests of one class. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class Site {
    Path folder;
    Browser browser;
    Service service;

    /** Starts the service that the class needs. */
    abstract Service serve() throws Exception;

    @BeforeAll
    void start(@TempDir Path temp) throws Exception {
        folder = temp;
        browser = new Browser(temp);
        service = serve();
        browser.visit(service);
    }

    @BeforeEach
    void forgetTheLastVisitor() {
        browser.visit(service).onDesktop().driver.executeCdpCommand("Network.clearBrowserCookies", Map.of());
    }

    @AfterAll
    void stop() {
        if (browser != null) {
            browser.close();
        }
        if (service != null) {
            service.close();
        }
    }

    Browser as(String account) {
        return browser.signIn(account, service.password(account));
    }

    /** Makes the three choices of the contract's example, on the page that is open. */
    Browser scoreX4() {
        return browser.click("#keyRiskArea-COLLISION_ON_RUNWAY")
                .click("#lossOfLife-MORE_THAN_100")
                .click("#stopping-4")
                .sees("#headline", "X4");
    }

    Path file(String name, byte[] content) throws IOException {
        return Files.write(folder.resolve(name), content);
    }
}
