package dev.ercs.internal.render;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Builds markup. Tag and attribute names come from our code; all text and attribute values are escaped. */
public final class Html {
    private final StringBuilder out = new StringBuilder();

    /** Adds an element with children. Attributes come as names and values in turn. */
    public Html tag(String name, Runnable children, String... attributes) {
        out.append('<').append(name);
        for (int i = 0; i < attributes.length; i += 2) {
            out.append(' ')
                    .append(attributes[i])
                    .append("=\"")
                    .append(escape(attributes[i + 1]))
                    .append('"');
        }
        out.append('>');
        children.run();
        out.append("</").append(name).append('>');
        return this;
    }

    /** Adds an element that holds only text. */
    public Html tag(String name, String text, String... attributes) {
        return tag(name, () -> text(text), attributes);
    }

    public Html text(String text) {
        out.append(escape(text));
        return this;
    }

    /**
     * Adds a table that scrolls sideways on a narrow screen, by keyboard too.
     *
     * @param name what a screen reader calls it
     * @param style its class, or an empty text
     * @param caption adds the content of the caption, if there is one
     * @param headings adds the cells of the first row
     * @param cells adds those of each other row
     */
    <T> void table(
            String name, String style, @Nullable Runnable caption, Runnable headings, List<T> rows, Consumer<T> cells) {
        Runnable content = () -> {
            if (caption != null) {
                tag("caption", caption);
            }
            tag("thead", () -> tag("tr", headings));
            tag("tbody", () -> rows.forEach(row -> tag("tr", () -> cells.accept(row))));
        };
        Runnable table = style.isEmpty() ? () -> tag("table", content) : () -> tag("table", content, "class", style);
        tag("div", table, "class", "scroll", "role", "region", "aria-label", name, "tabindex", "0");
    }

    /** Returns a whole page around this markup. It loads nothing and runs nothing. The extra style is trusted. */
    public String page(String title, String extraStyle) {
        return "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">"
                + "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">"
                + "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src 'unsafe-inline'\">"
                + "<title>" + escape(title) + "</title><style>\n" + Styles.base() + extraStyle
                + "</style></head>\n<body><main>" + out + "</main></body></html>\n";
    }

    @Override
    public String toString() {
        return out.toString();
    }

    private static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replace("'", "&#39;");
    }
}
