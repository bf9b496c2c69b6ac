package dev.ercs.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import dev.ercs.internal.engine.compiler.DiskCache;
import dev.ercs.internal.tables.bundle.FilePermissions;
import dev.ercs.internal.tables.bundle.RuleFiles;
import dev.ercs.testing.Shipped;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.AclEntry;
import java.nio.file.attribute.AclEntryPermission;
import java.nio.file.attribute.AclEntryType;
import java.nio.file.attribute.AclFileAttributeView;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What differs on Windows, tried on a file system in memory that has its paths and access lists. */
class WindowsTest {
    private final String realHome = System.getProperty("user.home");
    private FileSystem drive;

    @BeforeEach
    void makeADriveThatEveryoneMayWriteTo() throws IOException {
        try (FileSystem accounts = Jimfs.newFileSystem()) {
            drive = Jimfs.newFileSystem(Configuration.windows().toBuilder()
                    .setAttributeViews("basic", "owner", "acl")
                    .setDefaultAttributeValue("acl:acl", allow(accounts, "Authenticated Users"))
                    .build());
        }
        Path home = Files.createDirectories(drive.getPath("C:\\Users\\user"));
        list(home).setAcl(allow(drive, "user", "SYSTEM"));
        System.setProperty("user.home", home.toString());
    }

    @AfterEach
    void restore() throws IOException {
        System.setProperty("user.home", realHome);
        drive.close();
    }

    private static List<AclEntry> allow(FileSystem system, String... names) throws IOException {
        List<AclEntry> entries = new ArrayList<>();
        for (String name : names) {
            entries.add(AclEntry.newBuilder()
                    .setType(AclEntryType.ALLOW)
                    .setPrincipal(system.getUserPrincipalLookupService().lookupPrincipalByName(name))
                    .setPermissions(AclEntryPermission.values())
                    .build());
        }
        return entries;
    }

    private static AclFileAttributeView list(Path path) {
        return Files.getFileAttributeView(path, AclFileAttributeView.class);
    }

    @Test
    void aKeyIsTheUsersAloneAndAReplacedFileKeepsItsList() throws IOException {
        Path key = drive.getPath("C:\\authority.key");
        FilePermissions.createPrivateFile(key);
        Path replacement = Files.createFile(drive.getPath("C:\\draft"));
        FilePermissions.copy(key, replacement);

        assertThat(list(key).getAcl())
                .isEqualTo(list(replacement).getAcl())
                .map(entry -> entry.principal().getName())
                .containsExactlyInAnyOrder("user", "SYSTEM");
    }

    @Test
    void compiledRulesAreKeptOnlyWhereNobodyElseCanWrite() throws IOException {
        Path own = drive.getPath("C:\\own");
        Path shared = Files.createDirectory(drive.getPath("C:\\shared"));
        for (Path folder : List.of(own, shared)) {
            new DiskCache(folder).get(String.class, "key", () -> "kept");
        }

        assertThat(new DiskCache(own).get(String.class, "key", () -> "again")).isEqualTo("kept");
        assertThat(new DiskCache(shared).get(String.class, "key", () -> "again"))
                .isEqualTo("again");
    }

    @Test
    void aFolderWithWhatExcelAndExplorerLeaveIsTheSameRuleSet() throws IOException {
        Path folder = drive.getPath("C:\\My rules (2)");
        Shipped.files().writeTo(folder);
        for (String left : List.of("~$ercs.drl.xlsx", "Thumbs.db", "desktop.ini")) {
            Files.writeString(folder.resolve("decision-tables").resolve(left), "x");
        }

        assertThat(RuleFiles.read(folder).fingerprint())
                .isEqualTo(Shipped.files().fingerprint());
    }

    @ParameterizedTest
    @CsvSource({
        "Windows 11, sun.stdout.encoding, cp852, IBM852",
        "Windows 11, stdout.encoding, cp852, IBM852",
        "Windows 11, stdout.encoding, Cp1250, UTF-8",
        "Windows 11, sun.stderr.encoding, cp852, UTF-8",
        "Linux, sun.stdout.encoding, ANSI_X3.4-1968, UTF-8"
    })
    void onlyAWindowsConsoleGetsItsCodePage(String system, String property, String page, String written)
            throws IOException {
        Properties properties = new Properties();
        properties.setProperty("os.name", system);
        properties.setProperty("native.encoding", "Cp1250");
        properties.setProperty(property, page);
        ByteArrayOutputStream screen = new ByteArrayOutputStream();
        String text = "Sr\u00e1\u017eka ve vzduchu";

        OutputStream out = StandardStreams.encoded(screen, "stdout", properties);
        for (byte next : text.getBytes(StandardCharsets.UTF_8)) {
            out.write(next);
        }

        assertThat(screen.toString(written)).isEqualTo(text);
    }
}
