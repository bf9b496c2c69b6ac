package dev.ercs.cli;

import dev.ercs.LoadOptions;
import dev.ercs.RuleSet;
import dev.ercs.internal.engine.compiler.Product;
import dev.ercs.internal.tables.bundle.FilePermissions;
import dev.ercs.internal.tables.bundle.Sha256;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;

/** A step of the build: compiles the shipped rules into the jar, so that no new host or container waits for that. */
public final class Precompile {
    private Precompile() {}

    /** Takes the folder of the compiled classes. */
    public static void main(String[] args) throws IOException {
        Main.keepNoLog();
        Path classes = Path.of(args[0]);
        Path compiled = classes.resolve(Product.COMPILED);
        FileUtils.deleteDirectory(compiled.toFile());
        FilePermissions.createPrivateFolder(compiled);
        Files.writeString(
                compiled.resolve("code.properties"),
                "code=" + hashOfLibrary(classes) + "\njava=" + Runtime.version().feature() + "\n");
        RuleSet.packaged(LoadOptions.defaults().withCompileCache(compiled)).close();
    }

    // The service and the command only use what is cached, so a change to them leaves it good.
    private static String hashOfLibrary(Path classes) throws IOException {
        Sha256 hash = new Sha256();
        try (Stream<Path> files = Files.walk(classes)) {
            for (Path file : files.map(classes::relativize).sorted().toList()) {
                if (file.toString().endsWith(".class")
                        && !file.startsWith("dev/ercs/server")
                        && !file.startsWith("dev/ercs/cli")) {
                    hash.add(Files.readAllBytes(classes.resolve(file)));
                }
            }
        }
        return hash.hex();
    }
}
