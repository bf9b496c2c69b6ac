package dev.ercs.internal.render;

import dev.ercs.Colour;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The look that reports, comparisons and the service's pages share. */
public final class Styles {
    // Below this brightness, white text has more contrast than black.
    private static final double DARK = 0.18;

    private Styles() {}

    public static String base() {
        return read(Styles.class, "base.css");
    }

    /** Returns a style sheet that lies beside a class. */
    public static String read(Class<?> owner, String name) {
        try (InputStream in = owner.getResourceAsStream(name)) {
            return new String(Objects.requireNonNull(in).readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns the class that paints an element in a colour. */
    public static String fillClass(@Nullable Colour colour) {
        return colour == null ? "fill-none" : "fill-" + colour.fill().substring(1);
    }

    /** Returns the rules for {@link #fillClass}. Classes, because a strict content security policy forbids inline style. */
    public static String fills(Collection<Colour> colours) {
        return colours.stream()
                .map(colour -> "." + fillClass(colour) + "{background:" + colour.fill() + ";fill:" + colour.fill()
                        + ";color:" + ink(colour) + "}\n")
                .distinct()
                .collect(Collectors.joining());
    }

    /** Returns black or white as {@code #RRGGBB}, whichever reads better on a colour. */
    public static String ink(Colour colour) {
        int rgb = Integer.parseInt(colour.fill().substring(1), 16);
        return 0.2126 * linear(rgb >> 16) + 0.7152 * linear(rgb >> 8) + 0.0722 * linear(rgb) < DARK
                ? "#FFFFFF"
                : "#000000";
    }

    private static double linear(int channel) {
        double value = (channel & 0xff) / 255.0;
        return value <= 0.04045 ? value / 12.92 : Math.pow((value + 0.055) / 1.055, 2.4);
    }
}
