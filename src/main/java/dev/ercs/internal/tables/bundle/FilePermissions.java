package dev.ercs.internal.tables.bundle;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.AclEntry;
import java.nio.file.attribute.AclEntryFlag;
import java.nio.file.attribute.AclEntryPermission;
import java.nio.file.attribute.AclEntryType;
import java.nio.file.attribute.AclFileAttributeView;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.nio.file.attribute.UserPrincipal;
import java.util.Collections;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Keeps other accounts from files that hold secrets or code: by mode bits, or on Windows by access lists. */
public final class FilePermissions {
    private FilePermissions() {}

    /** Makes a folder for this account alone. One that exists is left as it is. */
    public static void createPrivateFolder(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder, mode(folder, "rwx------"));
            restrict(folder, AclEntryFlag.FILE_INHERIT, AclEntryFlag.DIRECTORY_INHERIT);
        }
    }

    /** Makes a new, empty file for this account alone. */
    public static void createPrivateFile(Path file) throws IOException {
        restrict(Files.createFile(file, mode(file, "rw-------")));
    }

    public static boolean othersCanWrite(Path path) throws IOException {
        if (hasModes(path)) {
            return !Collections.disjoint(
                    Files.getPosixFilePermissions(path),
                    Set.of(PosixFilePermission.GROUP_WRITE, PosixFilePermission.OTHERS_WRITE));
        }
        return accessList(path) != null && !trusted(path).containsAll(writers(path));
    }

    /** Gives a file the permissions of the one that it is to replace. */
    public static void copy(Path from, Path to) throws IOException {
        AclFileAttributeView source = accessList(from);
        AclFileAttributeView target = accessList(to);
        if (hasModes(from)) {
            Files.setPosixFilePermissions(to, Files.getPosixFilePermissions(from));
        } else if (source != null && target != null) {
            try {
                target.setAcl(source.getAcl());
            } catch (IOException notAllowed) {
                // Many shared drives let nobody set permissions. Those of the folder then hold.
            }
        }
    }

    private static void restrict(Path path, AclEntryFlag... flags) throws IOException {
        AclFileAttributeView list = accessList(path);
        if (list != null) {
            list.setAcl(trusted(path).stream()
                    .map(account -> AclEntry.newBuilder()
                            .setType(AclEntryType.ALLOW)
                            .setPrincipal(account)
                            .setPermissions(AclEntryPermission.values())
                            .setFlags(flags)
                            .build())
                    .toList());
        }
    }

    // Whoever can write to the profile can act as the user anyway. That finds the user, the system and the
    // administrators, whose names differ with the language of Windows.
    private static Set<UserPrincipal> trusted(Path path) throws IOException {
        Path home = path.getFileSystem().getPath(System.getProperty("user.home", ""));
        Set<UserPrincipal> accounts = Files.isDirectory(home) ? writers(home) : new HashSet<>();
        accounts.add(Files.getOwner(path));
        return accounts;
    }

    private static Set<UserPrincipal> writers(Path path) throws IOException {
        Set<UserPrincipal> accounts = new HashSet<>();
        AclFileAttributeView list = accessList(path);
        if (list != null) {
            list.getAcl().stream()
                    .filter(entry -> entry.type() == AclEntryType.ALLOW
                            && entry.permissions().contains(AclEntryPermission.WRITE_DATA))
                    .forEach(entry -> accounts.add(entry.principal()));
        }
        return accounts;
    }

    private static @Nullable AclFileAttributeView accessList(Path path) throws IOException {
        // Asked of the drive, since a memory stick has none.
        return !hasModes(path) && Files.getFileStore(path).supportsFileAttributeView(AclFileAttributeView.class)
                ? Files.getFileAttributeView(path, AclFileAttributeView.class)
                : null;
    }

    private static FileAttribute<?>[] mode(Path path, String bits) {
        return hasModes(path)
                ? new FileAttribute<?>[] {PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString(bits))}
                : new FileAttribute<?>[0];
    }

    private static boolean hasModes(Path path) {
        return path.getFileSystem().supportedFileAttributeViews().contains("posix");
    }
}
