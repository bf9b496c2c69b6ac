package dev.ercs.internal.files.e5x;

import java.util.List;
import org.apache.commons.text.StringEscapeUtils;
import org.apache.commons.text.translate.CharSequenceTranslator;
import org.apache.commons.text.translate.NumericEntityEscaper;
import org.jspecify.annotations.Nullable;

/**
 * An element to add to a document.
 *
 * @param id its {@code attributeId} or {@code entityId} as markup, or nothing
 * @param namespace null for that of the element that it is added to
 */
record NewElement(String name, String id, @Nullable String namespace, String text, List<NewElement> children) {
    // Only ASCII is written, which every document's encoding can hold.
    private static final CharSequenceTranslator ESCAPE =
            StringEscapeUtils.ESCAPE_XML10.with(NumericEntityEscaper.above('~'));

    static NewElement group(String name, List<NewElement> children) {
        return new NewElement(name, "", null, "", children);
    }

    void writeTo(StringBuilder markup, XmlElement parent, String lead) {
        boolean foreign = namespace != null && !namespace.equals(parent.namespace);
        String tag = foreign ? name : parent.prefix + name;
        markup.append(lead).append('<').append(tag).append(id);
        if (foreign) {
            markup.append(" xmlns=\"").append(ESCAPE.translate(namespace)).append('"');
        }
        markup.append('>').append(ESCAPE.translate(text));
        children.forEach(child -> child.writeTo(markup, parent, lead.isEmpty() ? "" : lead + "  "));
        markup.append(children.isEmpty() ? "" : lead).append("</").append(tag).append('>');
    }
}
