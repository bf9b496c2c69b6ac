package dev.ercs.internal.engine.compiler;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.Properties;
import java.util.UUID;
import org.apache.poi.Version;
import org.drools.base.util.Drools;

/** Which build of the product this is. */
public final class Product {
    /** Where the build writes the rules that it compiled, the hash of the library's classes and its Java's version. */
    public static final String COMPILED = "dev/ercs/internal/compiled/";

    private static final Properties PROPERTIES = new Properties();

    static {
        try (InputStream product = Product.class.getResourceAsStream("/dev/ercs/product.properties");
                InputStream code = Product.class.getResourceAsStream("/" + COMPILED + "code.properties")) {
            PROPERTIES.load(Objects.requireNonNull(product, "The jar has no product.properties."));
            if (code != null) {
                PROPERTIES.load(code);
            } else {
                // An IDE builds without that hash. Nothing that is cached may then outlast this run.
                PROPERTIES.setProperty("code", UUID.randomUUID().toString());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Product() {}

    public static String version() {
        return PROPERTIES.getProperty("version", "");
    }

    /** Returns the version of Java that built it, such as 17. */
    static int builtWithJava() {
        return Integer.parseInt(PROPERTIES.getProperty("java", "0"));
    }

    /** Names all the code that reads, checks and compiles rules here. Cached work is only good for the same code. */
    public static String build() {
        return build(Runtime.version().feature());
    }

    // A host may run our classes with other versions of Drools and POI.
    static String build(int java) {
        return PROPERTIES.getProperty("code") + " " + Drools.getFullVersion() + " " + Version.getVersion() + " " + java;
    }
}
