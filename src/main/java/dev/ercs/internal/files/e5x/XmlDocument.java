package dev.ercs.internal.files.e5x;

import dev.ercs.internal.terms.Spelling;
import java.io.StringReader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** One XML file. It is edited in its own text, so that all else stays byte for byte, which no XML writer promises. */
final class XmlDocument {
    private static final Pattern DECLARED =
            Pattern.compile("\\s*<\\?xml[^>]*encoding\\s*=\\s*[\"']([A-Za-z][\\w.-]*)[\"']");
    private static final Pattern FIRST_NAME = Pattern.compile("<(?:!DOCTYPE\\s+)?(?:[\\w.-]+:)?([\\w.-]+)");
    private static final Pattern LEADING_SPACE = Pattern.compile("\\uFEFF?\\s*");
    private static final int HEAD = 8192;

    private record Edit(int from, int to, String text) {}

    final XmlElement root;
    /** The namespaces that the root declares. */
    final List<String> namespaces = new ArrayList<>();

    private final Charset charset;
    private final String text;
    private final List<Edit> edits = new ArrayList<>();

    XmlDocument(byte[] bytes) throws DamagedPart {
        charset = charsetOf(bytes);
        try {
            text = charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException e) {
            throw new DamagedPart("is not in the encoding " + charset + ". Name its encoding in its first line,"
                    + " as in <?xml version=\"1.0\" encoding=\"windows-1250\"?>, or save it as UTF-8.");
        }
        if (text.startsWith("<!DOCTYPE", nextTag(text, 0))) {
            throw new DamagedPart("has a document type declaration, which is never read. Remove its DOCTYPE.");
        }
        try {
            root = parse();
        } catch (XMLStreamException e) {
            throw notWellFormed(
                    e.getLocation() == null
                            ? ""
                            : " in line " + Math.max(1, e.getLocation().getLineNumber()));
        }
    }

    private static DamagedPart notWellFormed(String where) {
        return new DamagedPart("is not well-formed XML" + where + ". Mend it, or export it again.");
    }

    /** Tells from its first bytes whether a file is XML with one of these roots. */
    static boolean opensWith(byte[] bytes, Set<String> roots) {
        String head = new String(bytes, 0, Math.min(bytes.length, HEAD), unicodeOf(bytes));
        int tag = nextTag(head, 0);
        Matcher name = FIRST_NAME.matcher(head).region(Math.max(tag, 0), head.length());
        return head.startsWith("<", markupStart(head)) && name.lookingAt() && roots.contains(name.group(1));
    }

    private static int markupStart(String text) {
        Matcher space = LEADING_SPACE.matcher(text);
        return space.lookingAt() ? space.end() : 0;
    }

    static Charset unicodeOf(byte[] bytes) {
        if (bytes.length > 1 && (bytes[0] == (byte) 0xFF || bytes[1] == 0)) {
            return StandardCharsets.UTF_16LE;
        }
        return bytes.length > 1 && (bytes[0] == (byte) 0xFE || bytes[0] == 0)
                ? StandardCharsets.UTF_16BE
                : StandardCharsets.UTF_8;
    }

    // What the bytes show overrules the declaration: .NET programs often declare UTF-16 and then save UTF-8.
    private static Charset charsetOf(byte[] bytes) throws DamagedPart {
        Matcher declared =
                DECLARED.matcher(new String(bytes, 0, Math.min(bytes.length, 200), StandardCharsets.ISO_8859_1));
        if (!declared.lookingAt() || declared.group(1).matches("(?i)utf.*|unicode")) {
            return unicodeOf(bytes);
        }
        if (!Charset.isSupported(declared.group(1))
                || !Charset.forName(declared.group(1)).canEncode()) {
            throw new DamagedPart(
                    "names the encoding " + Spelling.quote(declared.group(1)) + ", which is not known. Use UTF-8.");
        }
        return Charset.forName(declared.group(1));
    }

    // The parser checks the text, but its offsets are not exact, so each tag that it reports is found again.
    private XmlElement parse() throws XMLStreamException, DamagedPart {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        XMLStreamReader xml = factory.createXMLStreamReader(new StringReader(text.substring(markupStart(text))));
        Deque<XmlElement> open = new ArrayDeque<>();
        XmlElement last = null;
        int position = 0;
        int nodes = 0;
        while (xml.hasNext()) {
            int event = xml.next();
            if (event == XMLStreamConstants.START_ELEMENT) {
                nodes += 1 + xml.getAttributeCount();
                if (nodes > E5xLimits.XML_NODES || open.size() >= E5xLimits.XML_DEPTH) {
                    throw new DamagedPart("has more than " + E5xLimits.XML_NODES
                            + " elements and attributes, or has them more than " + E5xLimits.XML_DEPTH
                            + " deep. Export one occurrence to each XML file.");
                }
                int start = nextTag(text, position);
                position = endOfTag(start);
                XmlElement element = new XmlElement(xml, start, position);
                if (open.isEmpty()) {
                    for (int i = 0; i < xml.getNamespaceCount(); i++) {
                        namespaces.add(String.valueOf(xml.getNamespaceURI(i)));
                    }
                } else {
                    open.element().children.add(element);
                }
                open.push(element);
            } else if (event == XMLStreamConstants.END_ELEMENT) {
                last = open.pop();
                position = isEmptyTag(last) ? position : endOfTag(nextTag(text, position));
                last.end = position;
            } else if (event != XMLStreamConstants.COMMENT && xml.hasText() && !open.isEmpty()) {
                open.element().characters.append(xml.getText());
            }
        }
        if (last == null) {
            throw notWellFormed("");
        }
        return last;
    }

    /** Returns where the next tag starts, past any comment, instruction or CDATA; or -1. */
    private static int nextTag(String text, int from) {
        int at = text.indexOf('<', from);
        while (at >= 0) {
            int close;
            if (text.startsWith("<!--", at)) {
                close = text.indexOf("-->", at + 4);
            } else if (text.startsWith("<![CDATA[", at)) {
                close = text.indexOf("]]>", at);
            } else if (text.startsWith("<?", at)) {
                close = text.indexOf("?>", at);
            } else {
                return at;
            }
            at = close < 0 ? -1 : text.indexOf('<', close);
        }
        return -1;
    }

    private int endOfTag(int start) throws DamagedPart {
        for (int at = start; at >= 0 && at < text.length(); at++) {
            char c = text.charAt(at);
            if (c == '>') {
                return at + 1;
            }
            if (c == '"' || c == '\'') {
                at = text.indexOf(c, at + 1);
                if (at < 0) {
                    break;
                }
            }
        }
        throw notWellFormed("");
    }

    private boolean isEmptyTag(XmlElement element) {
        return text.charAt(element.contentStart - 2) == '/';
    }

    /** Adds elements to a parent, after one of its children or else first, laid out as its other children are. */
    void insert(XmlElement parent, @Nullable XmlElement after, List<NewElement> elements) {
        String lead = parent.children.isEmpty() ? "" : lineBreakBefore(parent.children.get(0));
        StringBuilder markup = new StringBuilder();
        elements.forEach(element -> element.writeTo(markup, parent, lead));
        if (isEmptyTag(parent)) {
            edits.add(new Edit(parent.end - 2, parent.end, ">" + markup + "</" + parent.prefix + parent.name + ">"));
        } else {
            int at = after == null ? parent.contentStart : after.end;
            edits.add(new Edit(at, at, markup.toString()));
        }
    }

    void remove(XmlElement element) {
        edits.add(new Edit(element.start - lineBreakBefore(element).length(), element.end, ""));
    }

    /** Returns the line break and indent before an element, or nothing if it does not start its line. */
    private String lineBreakBefore(XmlElement element) {
        int at = element.start;
        while (text.charAt(at - 1) == ' ' || text.charAt(at - 1) == '\t') {
            at--;
        }
        int breakLength = text.startsWith("\r\n", at - 2) ? 2 : text.charAt(at - 1) == '\n' ? 1 : 0;
        return breakLength == 0 ? "" : text.substring(at - breakLength, element.start);
    }

    /** Returns the file with its edits, or null if there are none. */
    byte @Nullable [] edited() {
        if (edits.isEmpty()) {
            return null;
        }
        edits.sort(Comparator.comparingInt(Edit::from).thenComparingInt(Edit::to));
        StringBuilder result = new StringBuilder();
        int done = 0;
        for (Edit edit : edits) {
            result.append(text, done, edit.from).append(edit.text);
            done = edit.to;
        }
        return result.append(text, done, text.length()).toString().getBytes(charset);
    }
}
