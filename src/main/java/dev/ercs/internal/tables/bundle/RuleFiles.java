package dev.ercs.internal.tables.bundle;

import dev.ercs.RuleSetException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The files of one rule set, by their paths inside it. Immutable. */
public final class RuleFiles {
    public static final String RULES = "rules/";
    public static final String TABLES = "decision-tables/";
    public static final String MANIFEST = RULES + "rule-set.json";

    private static final int DEEPEST_FOLDER = 8;

    /** How the files came, which decides whether they are judged anew. */
    public enum Packing {
        /** A folder, an upload, or files that were changed here. */
        LOOSE,
        /** A ZIP file, which may hold a seal. */
        BUNDLE,
        /** A bundle exactly as the first release wrote it, which it did only after a check. */
        FIRST_RELEASE
    }

    private final SortedMap<String, byte[]> files;
    private final Packing packing;

    private RuleFiles(SortedMap<String, byte[]> files) {
        this(files, Packing.LOOSE);
    }

    RuleFiles(SortedMap<String, byte[]> files, Packing packing) {
        this.files = files;
        this.packing = packing;
    }

    /** Reads the rule set in the jar. */
    public static RuleFiles packaged() {
        return ShippedRuleSets.resource("rule-set", "the packaged rule set");
    }

    /** Reads a folder, a bundle or {@code shipped:VERSION}, which Windows does not allow as a path. */
    public static RuleFiles read(String location) {
        try {
            return location.startsWith(ShippedRuleSets.PREFIX)
                    ? ShippedRuleSets.read(location.substring(ShippedRuleSets.PREFIX.length()))
                    : read(Path.of(location));
        } catch (InvalidPathException e) {
            throw Place.of(location).refusal("NOT_FOUND", "this is not a path. Name a folder or a bundle.");
        }
    }

    /** Reads a folder or a bundle. */
    public static RuleFiles read(Path path) {
        if (path.toString().startsWith(ShippedRuleSets.PREFIX)) {
            return read(path.toString());
        }
        Place place = Place.of(path.toString());
        if (!Files.exists(path)) {
            throw place.refusal(
                    "NOT_FOUND",
                    "there is no such folder or file. Name the folder that holds \"rules\" and \"decision-tables\", or a bundle.");
        }
        try {
            if (Files.isDirectory(path)) {
                return fromFolder(path, place);
            }
            try (InputStream in = Files.newInputStream(path)) {
                return fromBundle(in, path.toString());
            }
        } catch (IOException | UncheckedIOException e) {
            throw place.refusal(
                    "UNREADABLE",
                    "it cannot be read (" + e.getMessage()
                            + "). Check its permissions, and that no program has it locked.");
        }
    }

    /** Reads a bundle, which messages call by the given name. */
    public static RuleFiles fromBundle(InputStream in, String name) {
        try {
            return fromBundle(in.readNBytes(Limits.BUNDLE_BYTES + 1), name);
        } catch (IOException e) {
            throw Place.of(name)
                    .refusal("UNREADABLE", "it cannot be read (" + e.getMessage() + "). Try again with a fresh copy.");
        }
    }

    /** Reads a bundle, which messages call by the given name. */
    public static RuleFiles fromBundle(byte[] zip, String name) {
        return Bundles.unpack(zip, Place.of(name));
    }

    /** Takes files by their paths inside a rule set, which messages call by the given name. */
    public static RuleFiles of(Map<String, byte[]> content, String name) {
        SortedMap<String, byte[]> files = new TreeMap<>(content);
        files.keySet().removeIf(RuleFiles::isClutter);
        if (!files.containsKey(MANIFEST)) {
            throw noManifest(Place.of(name));
        }
        return new RuleFiles(files);
    }

    private static RuleFiles fromFolder(Path root, Place place) throws IOException {
        SortedMap<String, byte[]> files = new TreeMap<>();
        Allowance allowance = new Allowance(place);
        for (String folder : List.of(RULES, TABLES)) {
            if (!Files.isDirectory(root.resolve(folder))) {
                continue;
            }
            try (Stream<Path> walk = Files.walk(root.resolve(folder), DEEPEST_FOLDER, FileVisitOption.FOLLOW_LINKS)) {
                for (Iterator<Path> found = walk.iterator(); found.hasNext(); ) {
                    Path file = found.next();
                    String name = root.relativize(file).toString().replace('\\', '/');
                    if (!isClutter(name) && Files.isRegularFile(file)) {
                        try (InputStream in = Files.newInputStream(file)) {
                            files.put(name, allowance.read(in));
                        }
                    }
                }
            }
        }
        return of(files, place.file());
    }

    static RuleSetException noManifest(Place place) {
        return place.refusal(
                "MISSING_FILE",
                "it has no " + MANIFEST + ", so it is not a rule set. Name the folder that holds"
                        + " \"rules\" and \"decision-tables\", or a ZIP of it. \"ercs rules export DIR\" writes one to start from.");
    }

    /** Tells whether a path is a lock file, a backup or the like, left by an editor or a file manager. */
    static boolean isClutter(String path) {
        return Arrays.stream(path.split("/"))
                .anyMatch(part -> part.startsWith(".")
                        || part.startsWith("~$")
                        || part.endsWith("~")
                        || part.equals("__MACOSX")
                        || part.equalsIgnoreCase("Thumbs.db")
                        || part.equalsIgnoreCase("desktop.ini"));
    }

    /** Returns the name by which messages call a file: its path below {@code rules} or {@code decision-tables}. */
    public static String shortName(String path) {
        return path.substring(path.indexOf('/') + 1);
    }

    public Packing packing() {
        return packing;
    }

    /** Returns the same files, to be judged anew however they came. */
    public RuleFiles loose() {
        return new RuleFiles(files);
    }

    public Set<String> paths() {
        return Collections.unmodifiableSet(files.keySet());
    }

    /** Returns the path of the file that messages call by this name. There may be no such file. */
    public String pathOf(String shortName) {
        return files.containsKey(TABLES + shortName) ? TABLES + shortName : RULES + shortName;
    }

    public byte[] bytes(String path) {
        return Objects.requireNonNull(files.get(path), path).clone();
    }

    /** Returns a copy with a file added or replaced. */
    public RuleFiles with(String path, byte[] content) {
        if (Bundles.escapes(path) || !(path.startsWith(RULES) || path.startsWith(TABLES))) {
            throw new IllegalArgumentException(path + " is not inside a rule set.");
        }
        SortedMap<String, byte[]> copy = new TreeMap<>(files);
        copy.put(path, content.clone());
        return new RuleFiles(copy);
    }

    /** Returns a copy without a file. */
    public RuleFiles without(String path) {
        SortedMap<String, byte[]> copy = new TreeMap<>(files);
        copy.remove(path);
        return new RuleFiles(copy);
    }

    /** Returns a hash of the paths and bytes. Unlike the digest, it changes whenever a file is saved differently. */
    public String fingerprint() {
        Sha256 hash = new Sha256();
        files.forEach((path, content) -> hash.add(path).add(content));
        return hash.hex();
    }

    /** Returns a bundle. The same files always give the same bytes. */
    public byte[] toBundle() {
        return Bundles.pack(files, packing);
    }

    /**
     * Returns a bundle that can be read again.
     *
     * @throws RuleSetException if it would be past a limit
     */
    public byte[] toBundleWithinLimits(String name) {
        byte[] bundle = toBundle();
        fromBundle(bundle, name);
        return bundle;
    }

    /** Writes the files below a folder. */
    public void writeTo(Path folder) throws IOException {
        for (Map.Entry<String, byte[]> file : files.entrySet()) {
            Path target = folder.resolve(file.getKey());
            Files.createDirectories(target.getParent());
            Files.write(target, file.getValue());
        }
    }
}
