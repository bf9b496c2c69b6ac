package dev.ercs.internal.files.e5x;

import dev.ercs.internal.files.Spool;
import dev.ercs.internal.terms.Spelling;
import dev.ercs.occurrence.InputException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Walks the occurrences of an E5X archive, of a ZIP of such archives, or of one bare XML file. */
final class E5xArchive {
    private static final Pattern XML = Pattern.compile("(?is).*\\.xml");
    private static final Pattern ARCHIVE = Pattern.compile("(?is).*\\.(e5x|e5z|zip)");
    private static final Pattern MAC_METADATA = Pattern.compile("(?s)(.*/)?(__MACOSX/.*|\\._[^/]*)");
    private static final Pattern OFFICE_PART =
            Pattern.compile("(?is)/?(\\[Content_Types]\\.xml|mimetype|content\\.xml|(_rels|xl|docProps)/.*)");
    private static final int HEAD = 8192;

    /** Is given the occurrences in order. */
    interface Visitor {
        /** May edit the occurrence. */
        void visit(E5xOccurrence occurrence) throws IOException;

        /** Is told of a file that cannot be read, by the id that its name gives. */
        default void damaged(String id, String message) throws IOException {}
    }

    private final E5xLimits limits;
    private final @Nullable Visitor visitor;

    private E5xArchive(Spool bytes, @Nullable Visitor visitor) throws IOException {
        this.limits = new E5xLimits(bytes.channel().size());
        this.visitor = visitor;
    }

    static boolean isZip(Spool bytes) throws IOException {
        return new String(bytes.input(0).readNBytes(4), StandardCharsets.ISO_8859_1).equals("PK\3\4");
    }

    static boolean recognises(Spool bytes) throws IOException {
        byte[] head = bytes.input(0).readNBytes(HEAD);
        if (!isZip(bytes)) {
            return XmlDocument.opensWith(head, E5xOccurrence.ROOTS);
        }
        try {
            ZipDirectory.Members members = new ZipDirectory(bytes).members();
            boolean found = false;
            int seen = 0;
            for (ZipMember member = members.next();
                    member != null && seen++ <= E5xLimits.ENTRIES;
                    member = members.next()) {
                if (OFFICE_PART.matcher(member.name).matches()) {
                    return false;
                }
                found |= mayHoldOccurrences(member.name);
            }
            return found;
        } catch (DamagedPart e) {
            // Without a directory, the first name tells a cut E5X from a cut workbook.
            int length = head.length < ZipDirectory.LOCAL_LENGTH + 255 ? 0 : head[26] & 0xff;
            String first =
                    length == 0 ? "" : new String(head, ZipDirectory.LOCAL_LENGTH, length, StandardCharsets.ISO_8859_1);
            return mayHoldOccurrences(first) && !OFFICE_PART.matcher(first).matches();
        }
    }

    private static boolean mayHoldOccurrences(String path) {
        return (XML.matcher(path).matches() || ARCHIVE.matcher(path).matches())
                && !MAC_METADATA.matcher(path).matches();
    }

    /**
     * Visits every occurrence. With a stream, writes the whole file to it, with the visitor's edits.
     *
     * @param name the file's, if it is known: it is the id of a bare occurrence that has no other
     */
    static void walk(Spool bytes, String name, Visitor visitor, @Nullable OutputStream out) throws IOException {
        try {
            if (isZip(bytes)) {
                // No XML is read in the first walk, so what is past a limit is refused quickly.
                new E5xArchive(bytes, null).walkZip(bytes, "", 0, null);
                new E5xArchive(bytes, visitor).walkZip(bytes, "", 0, out);
            } else {
                E5xLimits.checkXmlSize(bytes.channel().size());
                walkBare(bytes.input(0).readAllBytes(), name.isEmpty() ? "occurrence" : name, visitor, out);
            }
        } catch (DamagedPart e) {
            throw new InputException(e.about("The E5X file"));
        }
    }

    private static void walkBare(byte[] xml, String name, Visitor visitor, @Nullable OutputStream out)
            throws IOException {
        byte[] edited = null;
        try {
            edited = visitXml(xml, name, visitor);
        } catch (DamagedPart e) {
            visitor.damaged(stem(name), e.about("The file"));
        }
        if (out != null) {
            out.write(edited == null ? xml : edited);
        }
    }

    /** Returns whether anything in it was edited. */
    private boolean walkZip(Spool zip, String prefix, int depth, @Nullable OutputStream out)
            throws IOException, DamagedPart {
        ZipDirectory directory = new ZipDirectory(zip);
        Set<UUID> folders = attachmentFolders(directory);
        boolean edited = false;
        try (ZipCopy copy = out == null ? null : new ZipCopy(directory, out)) {
            ZipDirectory.Members members = directory.members();
            for (ZipMember member = members.next(); member != null; member = members.next()) {
                boolean replaced = mayHoldOccurrences(member.name)
                        && !isAttachment(member.name, folders)
                        && walkMember(directory, member, prefix + member.name, depth, copy);
                if (copy != null && !replaced) {
                    copy.keep(member);
                }
                edited |= replaced;
            }
            if (copy != null) {
                copy.finish();
            }
        }
        return edited;
    }

    /** Returns the folders that attachments may lie in. They are hashed, since names can be long. */
    private Set<UUID> attachmentFolders(ZipDirectory directory) throws IOException, DamagedPart {
        Set<UUID> folders = new HashSet<>();
        ZipDirectory.Members members = directory.members();
        for (ZipMember member = members.next(); member != null; member = members.next()) {
            limits.countEntry();
            if (member.isEncrypted()) {
                throw new DamagedPart("has a password. Unpack it, and pack it again without one.");
            }
            if (XML.matcher(member.name).matches()) {
                folders.add(hash(stem(member.name)));
            }
        }
        return folders;
    }

    private static boolean isAttachment(String path, Set<UUID> folders) {
        int slash = path.indexOf('/');
        for (int depth = 0; slash >= 0 && depth < E5xLimits.XML_DEPTH; depth++) {
            if (folders.contains(hash(stem(path.substring(0, slash))))) {
                return true;
            }
            slash = path.indexOf('/', slash + 1);
        }
        return false;
    }

    private static UUID hash(String folder) {
        return UUID.nameUUIDFromBytes(folder.toLowerCase(Locale.ROOT).getBytes(StandardCharsets.UTF_8));
    }

    private static String stem(String path) {
        return XML.matcher(path).matches() ? path.substring(0, path.lastIndexOf('.')) : path;
    }

    /** Returns whether the member was edited, and so is in the copy. */
    private boolean walkMember(ZipDirectory directory, ZipMember member, String path, int depth, @Nullable ZipCopy copy)
            throws IOException {
        limits.countUnpacked(member.size);
        try {
            if (ARCHIVE.matcher(path).matches()) {
                return walkNested(directory, member, path, depth + 1, copy);
            }
            if (visitor == null) {
                return false;
            }
            E5xLimits.checkXmlSize(member.size);
            ByteArrayOutputStream unpacked = new ByteArrayOutputStream();
            directory.unpack(member, unpacked);
            byte[] xml = unpacked.toByteArray();
            // People zip whole folders, so an occurrence may lie in one. Other XML there is skipped, and is no error.
            boolean otherXml = member.name.contains("/") && !XmlDocument.opensWith(xml, E5xOccurrence.ROOTS);
            byte[] edited = otherXml ? null : visitXml(xml, path, visitor);
            if (edited != null && copy != null) {
                copy.replace(member, new ByteArrayInputStream(edited));
            }
            return edited != null;
        } catch (DamagedPart e) {
            if (visitor != null) {
                visitor.damaged(stem(path), e.about("The file " + Spelling.quote(path)));
            }
            return false;
        }
    }

    private boolean walkNested(ZipDirectory directory, ZipMember member, String path, int depth, @Nullable ZipCopy copy)
            throws IOException, DamagedPart {
        E5xLimits.checkNesting(depth);
        try (Spool inner = E5xLimits.spool();
                Spool rewritten = E5xLimits.spool()) {
            directory.unpack(member, inner.output());
            boolean edited = walkZip(inner, path + "/", depth, copy == null ? null : rewritten.output());
            if (edited && copy != null) {
                copy.replace(member, rewritten.input(0));
            }
            return edited;
        }
    }

    /** Returns the file as the visitor edited it, or null if it is unchanged. */
    private static byte @Nullable [] visitXml(byte[] xml, String path, Visitor visitor)
            throws IOException, DamagedPart {
        XmlDocument document = new XmlDocument(xml);
        List<E5xOccurrence> occurrences = E5xOccurrence.allIn(document, stem(path));
        for (E5xOccurrence occurrence : occurrences) {
            visitor.visit(occurrence);
        }
        return document.edited();
    }
}
