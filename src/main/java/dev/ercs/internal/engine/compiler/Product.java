package dev.ercs.internal.engine.compiler;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.Properties;
import org.drools.base.util.Drools;

/** Which build of the product this is. */
public final class Product {
    private static final Properties PROPERTIES = new Properties();

    static {
        try (InputStream in = Product.class.getResourceAsStream("/dev/ercs/product.properties")) {
            PROPERTIES.load(Objects.requireNonNull(in, "The jar has no product.properties."));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Product() {}

    public static String version() {
        return PROPERTIES.getProperty("version", "");
    }

    /** Returns what tells this build, on this Java, from any other. Cached work is only good for the same one. */
    public static String build() {
        return version() + " " + PROPERTIES.getProperty("built") + " " + Drools.getFullVersion() + " "
                + Runtime.version().feature();
    }
}
