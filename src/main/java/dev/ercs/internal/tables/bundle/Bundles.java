package dev.ercs.internal.tables.bundle;

import dev.ercs.internal.terms.Spelling;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;

/** Packs and unpacks the ZIP form of a rule set. */
public final class Bundles {
    // The first release gave every entry this time, which is how its bundles are recognised.
    private static final LocalDateTime FIRST_RELEASE_TIME = LocalDateTime.of(2000, 1, 1, 0, 0);
    private static final LocalDateTime FIXED_TIME = LocalDateTime.of(2002, 2, 2, 0, 0);
    private static final int ENTRY_BYTES = 100;
    private static final Pattern OUTSIDE = Pattern.compile("^/|^[A-Za-z]:|(^|/)\\.\\.(/|$)|\\p{Cc}|\\\\");

    private Bundles() {}

    /** Opens a ZIP by its directory, so that one cut short is seen as damaged and not as having fewer files. */
    public static ZipFile open(byte[] zip) throws IOException {
        return ZipFile.builder()
                .setSeekableByteChannel(new SeekableInMemoryByteChannel(zip))
                .get();
    }

    static boolean escapes(String path) {
        return OUTSIDE.matcher(path).find();
    }

    static RuleFiles unpack(byte[] zip, Place place) {
        if (zip.length > Limits.BUNDLE_BYTES) {
            throw place.refusal(
                    "TOO_LARGE",
                    "a bundle may be at most " + Limits.BUNDLE_BYTES / Limits.MEGABYTE
                            + " MB. Take out large pictures and what is not part of the rule set.");
        }
        try (ZipFile archive = open(zip)) {
            Map<String, ZipArchiveEntry> entries = entries(archive, place);
            String root = root(entries.keySet(), place);
            SortedMap<String, byte[]> files = new TreeMap<>();
            Allowance allowance = new Allowance(place);
            for (Map.Entry<String, ZipArchiveEntry> entry : entries.entrySet()) {
                String path = entry.getKey();
                if (path.startsWith(root + RuleFiles.RULES) || path.startsWith(root + RuleFiles.TABLES)) {
                    try (InputStream in = archive.getInputStream(entry.getValue())) {
                        byte[] content = allowance.read(in);
                        if (crc(content) != entry.getValue().getCrc()) {
                            throw new IOException("wrong checksum");
                        }
                        files.put(path.substring(root.length()), content);
                    }
                }
            }
            return new RuleFiles(
                    files, isOfFirstRelease(zip) ? RuleFiles.Packing.FIRST_RELEASE : RuleFiles.Packing.BUNDLE);
        } catch (IOException | IllegalArgumentException e) {
            throw place.refusal(
                    "NOT_A_BUNDLE",
                    "it is not a ZIP file, or it is damaged or has a password. Make the bundle again with \"ercs rules pack\".");
        }
    }

    // Commons Compress gives a time only as an instant, which some time zones cannot turn back.
    private static boolean isOfFirstRelease(byte[] zip) throws IOException {
        try (ZipInputStream in = new ZipInputStream(new ByteArrayInputStream(zip), StandardCharsets.ISO_8859_1)) {
            int entries = 0;
            for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
                if (entry.getMethod() != ZipEntry.STORED || !FIRST_RELEASE_TIME.equals(entry.getTimeLocal())) {
                    return false;
                }
                entries++;
            }
            return entries > 0;
        } catch (ZipException | DateTimeException another) {
            return false;
        }
    }

    private static Map<String, ZipArchiveEntry> entries(ZipFile archive, Place place) {
        Map<String, ZipArchiveEntry> entries = new TreeMap<>();
        for (ZipArchiveEntry entry : Collections.list(archive.getEntries())) {
            String path = entry.getName().replace('\\', '/').replaceFirst("^\\./", "");
            if (escapes(path)) {
                throw place.refusal(
                        "ENTRY_OUTSIDE_BUNDLE",
                        "the entry " + Spelling.quote(path)
                                + " points outside the bundle. Make the bundle again with \"ercs rules pack\".");
            }
            if (!path.isEmpty()
                    && !path.endsWith("/")
                    && !RuleFiles.isClutter(path)
                    && entries.put(path, entry) != null) {
                throw place.refusal(
                        "DUPLICATE_ENTRY",
                        "it holds " + Spelling.quote(path) + " twice. Make the bundle again with \"ercs rules pack\".");
            }
        }
        return entries;
    }

    private static String root(Set<String> paths, Place place) {
        List<String> roots = paths.stream()
                .filter(path -> path.equals(RuleFiles.MANIFEST) || path.endsWith("/" + RuleFiles.MANIFEST))
                .map(path -> path.substring(0, path.length() - RuleFiles.MANIFEST.length()))
                .toList();
        if (roots.size() > 1) {
            throw place.refusal("TWO_RULE_SETS", "it holds " + roots.size() + " rule sets. Pack each one by itself.");
        }
        // A bundle that lost its end is taken for the last workbook in it, which is a ZIP too.
        if (roots.isEmpty() && paths.contains("[Content_Types].xml")) {
            throw place.refusal(
                    "NOT_A_BUNDLE",
                    "it is a single workbook, or a bundle that was cut short. Put the workbook in a rule set (\"ercs rules export DIR\" writes one), or get the whole bundle.");
        }
        if (roots.isEmpty()) {
            throw RuleFiles.noManifest(place);
        }
        return roots.get(0);
    }

    // Entries are deflated only where they would not fit otherwise, since compressors differ between Java versions.
    static byte[] pack(SortedMap<String, byte[]> files, RuleFiles.Packing packing) {
        int size = files.entrySet().stream()
                .mapToInt(file -> file.getValue().length
                        + ENTRY_BYTES
                        + 2 * file.getKey().getBytes(StandardCharsets.UTF_8).length)
                .sum();
        boolean fits = size <= Limits.BUNDLE_BYTES;
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(fits ? size : Limits.MEGABYTE);
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, byte[]> file : files.entrySet()) {
                ZipEntry entry = new ZipEntry(file.getKey());
                entry.setTimeLocal(packing == RuleFiles.Packing.FIRST_RELEASE ? FIRST_RELEASE_TIME : FIXED_TIME);
                entry.setMethod(fits ? ZipEntry.STORED : ZipEntry.DEFLATED);
                entry.setSize(file.getValue().length);
                entry.setCrc(crc(file.getValue()));
                zip.putNextEntry(entry);
                zip.write(file.getValue());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private static long crc(byte[] content) {
        CRC32 crc = new CRC32();
        crc.update(content);
        return crc.getValue();
    }
}
