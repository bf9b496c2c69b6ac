package dev.ercs.server;

import dev.ercs.testing.Service;
import dev.ercs.testing.Store;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * A service with the shipped rules, for the tests of a JVM that store no version. It stops when the JVM does. Its data
 * folder has signs that mean something in a URL, and one of its settings comes from a file.
 */
record SharedService(Store store, Service service) {
    private static SharedService shared;

    static synchronized SharedService get() throws IOException {
        if (shared == null) {
            Path folder = Files.createTempDirectory(Path.of("target").toAbsolutePath(), "shared-service");
            Store store = new Store(Store.Kind.EMBEDDED, folder.resolve("data with ? and %20"));
            Path settings = Files.writeString(folder.resolve("site.properties"), "ercs.server.max-file-size=200KB\n");
            shared = new SharedService(
                    store, Service.start(store.args("--spring.config.additional-location=" + settings)));
        }
        return shared;
    }
}
