package dev.ercs.internal.files.e5x;

import static dev.ercs.testing.E5xSamples.archive;
import static dev.ercs.testing.E5xSamples.occurrence;
import static dev.ercs.testing.E5xSamples.set;
import static dev.ercs.testing.E5xSamples.textIn;
import static dev.ercs.testing.E5xSamples.unpacked;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ercs.internal.files.Spool;
import dev.ercs.occurrence.InputException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.commons.compress.archivers.zip.Zip64Mode;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The archive and its XML, with no rules. */
class E5xArchiveTest {
    private static final String ADDED = "<ENTITIES><Risk_Assessment entityId=\"59\"><ATTRIBUTES>"
            + "<ERCS_Column_Score attributeId=\"1094\">4</ERCS_Column_Score></ATTRIBUTES></Risk_Assessment></ENTITIES>";

    /** The ids and the messages met, and the copy in which each occurrence got an assessment. */
    private record Walk(List<String> met, byte[] copy) {}

    private static Spool spool(byte[] file) throws IOException {
        Spool spool = E5xLimits.spool();
        try (OutputStream out = spool.output()) {
            out.write(file);
        }
        return spool;
    }

    private static Walk walk(byte[] file) throws IOException {
        List<String> met = new ArrayList<>();
        ByteArrayOutputStream copy = new ByteArrayOutputStream();
        E5xArchive.Visitor visitor = new E5xArchive.Visitor() {
            @Override
            public void visit(E5xOccurrence occurrence) {
                met.add(occurrence.id());
                occurrence.putAssessment(List.of(E5xAttribute.COLUMN.with("4")), List.of());
            }

            @Override
            public void damaged(String id, String message) {
                met.add(message);
            }
        };
        try (Spool bytes = spool(file)) {
            E5xArchive.walk(bytes, "bare.xml", visitor, copy);
        }
        return new Walk(met, copy.toByteArray());
    }

    private static boolean recognised(byte[] file) throws IOException {
        try (Spool bytes = spool(file)) {
            return E5xArchive.recognises(bytes);
        }
    }

    private static int indexOf(byte[] bytes, String text) {
        return new String(bytes, ISO_8859_1).indexOf(text);
    }

    @Test
    void tellsE5xFromOtherArchivesAndOtherXml() throws IOException {
        byte[] e5x = archive("a.xml", occurrence("A"), "a/photo.jpg", "x".repeat(9));
        assertThat(recognised(e5x)).isTrue();
        assertThat(recognised(Arrays.copyOf(e5x, e5x.length - 30))).isTrue();
        assertThat(recognised(archive("reports/a.E5X", e5x))).isTrue();
        assertThat(recognised(("\n<?xml version='1.0'?><!-- <html> -->" + occurrence("A")).getBytes(UTF_8)))
                .isTrue();
        assertThat(recognised(Files.readAllBytes(Path.of("decision-tables/erc.drl.xlsx"))))
                .isFalse();
        assertThat(recognised(archive("content.xml", "<a/>", "mimetype", "ods")))
                .isFalse();
        assertThat(recognised(archive("a.csv", "id"))).isFalse();
        assertThat(recognised("<Workbook><SET/></Workbook>".getBytes(UTF_8))).isFalse();
        assertThat(recognised("id,note\n1,<SET>".getBytes(UTF_8))).isFalse();
    }

    @Test
    void findsOccurrencesInFoldersAndNestedArchivesButNeverInAttachments() throws IOException {
        byte[] photo = new byte[70_000];
        new Random(1).nextBytes(photo);
        byte[] inner = archive("b.xml", occurrence("B"), "b/fotografie č.jpg", photo, "nameless.xml", set(""));
        byte[] batch = archive(
                "A.XML",
                occurrence("A"),
                "a/earlier.xml",
                occurrence("attached"),
                "a/earlier.e5x",
                inner,
                "march/b.e5x",
                inner,
                "march/c.xml",
                occurrence("C"),
                "march/index.xml",
                "<index/>",
                "__MACOSX/._A.XML",
                "junk",
                "read me.txt",
                "Invented");

        Walk walk = walk(batch);

        assertThat(walk.met()).containsExactly("A", "B", "march/b.e5x/nameless", "C");
        Map<String, byte[]> copy = unpacked(walk.copy());
        assertThat(copy.keySet()).containsExactlyElementsOf(unpacked(batch).keySet());
        unpacked(batch)
                .forEach((name, content) -> assertThat(Arrays.equals(copy.get(name), content))
                        .as(name)
                        .isEqualTo(
                                !List.of("A.XML", "march/b.e5x", "march/c.xml").contains(name)));
        assertThat(unpacked(copy.get("march/b.e5x")).get("b/fotografie č.jpg")).isEqualTo(photo);
        assertThat(textIn(copy.get("march/b.e5x"), "b.xml").replace(ADDED, "")).isEqualTo(occurrence("B"));
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8,,",
        "UTF-8,utf-8,mark",
        "UTF-8,utf-16,",
        "UTF-16LE,utf-16,mark",
        "UTF-16BE,UTF-16,mark",
        "UTF-16LE,utf-16,",
        "windows-1250,windows-1250,"
    })
    void everyOtherByteIsKeptInAnyEncoding(Charset charset, String declared, String mark) throws IOException {
        String xml = (mark == null ? "" : "\uFEFF")
                + (declared == null ? "" : "<?xml version='1.0' encoding='" + declared + "'?>\r\n")
                + "<!--><Occurrence> --><?note <a> ?><SET  b='>' a=\"/>\"\r\n><Occurrence><ATTRIBUTES>"
                + "<File_Number>Č<!-- x -->&#49;<![CDATA[</ENTITIES>]]></File_Number ><Headline/>"
                + "</ATTRIBUTES>%s</Occurrence></SET>\r\n";

        Walk walk = walk(xml.formatted("").getBytes(charset));

        assertThat(walk.met()).containsExactly("Č1</ENTITIES>");
        assertThat(walk.copy()).isEqualTo(xml.formatted(ADDED).getBytes(charset));
    }

    @Test
    void oneDamagedOccurrenceDoesNotStopTheOthers() throws IOException {
        byte[] file = archive(
                "flipped.xml", occurrence("flipped"),
                "cut.xml", "<SET>\n<Occurrence>",
                "empty.xml", "",
                "other.xml", "<html/>",
                "latin.xml", occurrence("é").getBytes(ISO_8859_1),
                "deep.xml", set("<a>".repeat(70) + "</a>".repeat(70)),
                "wide.xml", set("<a/>".repeat(E5xLimits.XML_NODES)),
                "large.xml", new byte[E5xLimits.XML_BYTES + 1],
                "many.xml", occurrence("many", "<Risk_Assessment/>".repeat(E5xLimits.ASSESSMENTS + 1)),
                "broken.e5x", "PK",
                "good.xml", occurrence("good"));
        file[indexOf(file, "flipped.xml") + 40] ^= 0x55;

        assertThat(walk(file).met())
                .zipSatisfy(
                        List.of(
                                "\"flipped.xml\" is damaged",
                                "\"cut.xml\" is not well-formed XML in line 2",
                                "\"empty.xml\" is not well-formed",
                                "\"other.xml\" holds no ECCAIRS occurrence",
                                "is not in the encoding UTF-8",
                                "more than 64 deep",
                                "more than 100000 elements",
                                "larger than 16 MB",
                                "more than 100 risk assessments",
                                "\"broken.e5x\" is damaged",
                                "good"),
                        (met, expected) -> assertThat(met).contains(expected));
    }

    @Test
    void noDtdOrEntityIsRead(@TempDir Path folder) throws IOException {
        Path text = Files.writeString(folder.resolve("text.txt"), "from outside");
        Path dtd = Files.writeString(folder.resolve("set.dtd"), "<!ENTITY e 'from outside'>");
        for (String doctype : List.of(
                "[<!ENTITY e SYSTEM '" + text.toUri() + "'>]", "SYSTEM '" + dtd.toUri() + "'", "[<!ENTITY e 'x'>]")) {
            byte[] xml = ("<?xml version='1.0'?><!-- a --><!DOCTYPE SET " + doctype + ">" + occurrence("&e;"))
                    .getBytes(UTF_8);
            assertThat(recognised(xml)).isTrue();
            assertThat(walk(xml).met()).singleElement().asString().contains("Remove its DOCTYPE");
        }
    }

    @Test
    void anArchivePastALimitIsRefused() throws IOException {
        byte[] one = archive("a.xml", occurrence("A"));
        byte[] twice = archive("a.zip", archive("a.e5x", one));
        assertThat(walk(twice).met()).containsExactly("A");
        refused(archive("a.zip", twice), "more than 2 deep");
        refused(Arrays.copyOf(one, one.length - 5), "damaged or cut short");
        refused((occurrence("A") + " ".repeat(E5xLimits.XML_BYTES)).getBytes(UTF_8), "larger than 16 MB");

        int directory = indexOf(one, "PK\1\2");
        ByteBuffer large = ByteBuffer.wrap(one.clone()).order(ByteOrder.LITTLE_ENDIAN);
        refused(large.putInt(directory + ZipMember.SIZE_AT, 1 << 30).array(), "200 times its size");
        byte[] locked = one.clone();
        locked[directory + ZipMember.FLAGS_AT] |= 1;
        refused(locked, "has a password");

        int length = one.length - ZipDirectory.END_LENGTH - directory;
        ByteBuffer crowded = ByteBuffer.allocate(one.length + length * E5xLimits.ENTRIES)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(one, 0, directory);
        for (int i = 0; i <= E5xLimits.ENTRIES; i++) {
            crowded.put(one, directory, length);
        }
        crowded.put(one, directory + length, ZipDirectory.END_LENGTH)
                .putInt(crowded.limit() - 10, length * (E5xLimits.ENTRIES + 1));
        refused(crowded.array(), "more than 500000 files");
    }

    private static void refused(byte[] file, String message) {
        assertThatThrownBy(() -> walk(file)).isInstanceOf(InputException.class).hasMessageContaining(message);
    }

    @Test
    void zip64IsReadAndWritten() throws IOException {
        Map<String, byte[]> entries =
                new LinkedHashMap<>(Map.of("a.xml", occurrence("A").getBytes(UTF_8)));
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        try (ZipArchiveOutputStream zip = new ZipArchiveOutputStream(file)) {
            zip.setUseZip64(Zip64Mode.Always);
            for (int i = 0; i < 66_000; i++) {
                entries.put("a/" + i, new byte[0]);
            }
            for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
                zip.putArchiveEntry(new ZipArchiveEntry(entry.getKey()));
                zip.write(entry.getValue());
                zip.closeArchiveEntry();
            }
        }

        Walk walk = walk(file.toByteArray());

        assertThat(walk.met()).containsExactly("A");
        Map<String, byte[]> copy = unpacked(walk.copy());
        assertThat(copy).hasSize(entries.size());
        assertThat(new String(copy.get("a.xml"), UTF_8)).contains(ADDED);
    }
}
