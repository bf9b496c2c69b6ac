package dev.ercs.internal.files.e5x;

import dev.ercs.internal.terms.Spelling;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamReader;

/** An element of an {@link XmlDocument}, known by its local name, with its place in the document's text. */
final class XmlElement {
    final String name;
    /** With its colon, if there is one. */
    final String prefix;

    final String namespace;
    final List<XmlElement> children = new ArrayList<>();
    final StringBuilder characters = new StringBuilder();
    final int start;
    final int contentStart;
    int end;

    private final Map<String, String> attributes = new HashMap<>();

    XmlElement(XMLStreamReader xml, int start, int contentStart) {
        this.name = xml.getLocalName();
        this.prefix = xml.getPrefix() == null || xml.getPrefix().isEmpty() ? "" : xml.getPrefix() + ":";
        this.namespace = xml.getNamespaceURI() == null ? "" : xml.getNamespaceURI();
        this.start = start;
        this.contentStart = contentStart;
        for (int i = 0; i < xml.getAttributeCount(); i++) {
            attributes.put(xml.getAttributeLocalName(i), xml.getAttributeValue(i));
        }
    }

    List<XmlElement> all(String child) {
        return children.stream().filter(element -> element.name.equals(child)).toList();
    }

    /** Returns the grandchildren of a name, under the children of another. */
    List<XmlElement> all(String child, String grandchild) {
        return all(child).stream()
                .flatMap(group -> group.all(grandchild).stream())
                .toList();
    }

    Stream<XmlElement> descendants() {
        return children.stream().flatMap(child -> Stream.concat(Stream.of(child), child.descendants()));
    }

    /** Returns an empty text if there is no such attribute. */
    String attribute(String localName) {
        return attributes.getOrDefault(localName, "");
    }

    String text() {
        return Spelling.trim(characters.toString());
    }
}
