package dev.ercs;

import java.nio.file.Path;
import java.security.PublicKey;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How a {@link RuleSet} is loaded. Neither cache can change a result. Immutable. */
public final class LoadOptions {
    private static final int DEFAULT_RESULT_CACHE_SIZE = 50_000;

    private final @Nullable Path compileCache;
    private final int resultCacheSize;

    private final List<PublicKey> trustedKeys;

    private LoadOptions(@Nullable Path compileCache, int resultCacheSize, List<PublicKey> trustedKeys) {
        this.compileCache = compileCache;
        this.resultCacheSize = resultCacheSize;
        this.trustedKeys = List.copyOf(trustedKeys);
    }

    /**
     * Returns options that remember 50,000 results, and keep compiled rules in {@code $ERCS_CACHE}, or else
     * in {@code ercs} below {@code $XDG_CACHE_HOME}, {@code %LOCALAPPDATA%} or {@code ~/.cache}.
     */
    public static LoadOptions defaults() {
        // Every way to load rules passes here first.
        HostLibraries.check();
        return new LoadOptions(defaultFolder(), DEFAULT_RESULT_CACHE_SIZE, List.of());
    }

    private static @Nullable Path defaultFolder() {
        String own = System.getenv("ERCS_CACHE");
        if (own != null && !own.isBlank()) {
            return Path.of(own);
        }
        Path caches = Stream.of("XDG_CACHE_HOME", "LOCALAPPDATA")
                .map(System::getenv)
                .filter(folder -> folder != null && !folder.isBlank())
                .findFirst()
                .map(Path::of)
                .orElseGet(() -> Path.of(System.getProperty("user.home"), ".cache"));
        // An account with no home has "?" for one.
        return caches.isAbsolute() ? caches.resolve("ercs") : null;
    }

    /** Returns a copy that keeps compiled rules in this folder; with null, nowhere. The shipped rules come compiled. */
    public LoadOptions withCompileCache(@Nullable Path folder) {
        return new LoadOptions(folder, resultCacheSize, trustedKeys);
    }

    /**
     * Returns a copy that remembers the results of this many distinct assessments; with 0, of none. All rule sets that
     * are loaded with the same number share it.
     */
    public LoadOptions withResultCacheSize(int size) {
        if (size < 0) {
            throw new IllegalArgumentException("The result cache size is " + size + ". Give 0 or more.");
        }
        return new LoadOptions(compileCache, size, trustedKeys);
    }

    /** Returns a copy that refuses, before reading any of it, a rule set that none of these keys signed. With none, it takes any. */
    public LoadOptions withTrustedKeys(List<PublicKey> keys) {
        return new LoadOptions(compileCache, resultCacheSize, keys);
    }

    /** Returns the keys of which one must have signed a rule set. */
    public List<PublicKey> trustedKeys() {
        return trustedKeys;
    }

    /** Returns the folder for compiled rules, if any. */
    public @Nullable Path compileCache() {
        return compileCache;
    }

    /** Returns how many results are remembered. */
    public int resultCacheSize() {
        return resultCacheSize;
    }
}
