package dev.ercs.internal.rulesets.load;

import dev.ercs.LoadOptions;
import dev.ercs.RuleSet;
import dev.ercs.RuleSetException;
import dev.ercs.internal.engine.compiler.DiskCache;
import dev.ercs.internal.engine.compiler.RuleBase;
import dev.ercs.internal.tables.bundle.Faults;
import dev.ercs.internal.tables.bundle.RuleFiles;
import dev.ercs.internal.tables.bundle.Signatures;
import dev.ercs.internal.tables.check.RuleSource;
import dev.ercs.internal.tables.kept.Seal;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;

/** Takes a rule set from its files to a running {@link CompiledRuleSet}. Each method throws {@link RuleSetException}. */
public final class RuleSetLoader {
    private RuleSetLoader() {}

    public static RuleSet packaged(LoadOptions options) {
        return load(RuleFiles.packaged(), options);
    }

    public static RuleSet load(Path folderOrBundle, LoadOptions options) {
        return load(RuleFiles.read(folderOrBundle), options);
    }

    public static RuleSet load(InputStream bundle, LoadOptions options) {
        return load(RuleFiles.fromBundle(bundle, "the bundle"), options);
    }

    /** Reads, compiles and starts a rule set. If a table is faulty, the DRL is still compiled, to report all at once. */
    public static CompiledRuleSet load(RuleFiles files, LoadOptions options) {
        requireSignature(files, options);
        DiskCache cache = new DiskCache(options.compileCache());
        RuleSource source = source(files, cache, () -> {
            Faults faults = new Faults();
            SourceReader reader = new SourceReader(files, faults);
            if (faults.hasErrors()
                    && !reader.drl().isEmpty()
                    && faults.all().stream().noneMatch(fault -> fault.code().equals("TOO_LARGE"))) {
                faults.addAll(RuleBase.faultsOf(reader.drl(), cache));
            }
            return reader.source();
        });
        return start(source, cache, options);
    }

    /** Compiles and starts a rule set that has been read. */
    public static CompiledRuleSet load(RuleSource source, LoadOptions options) {
        return start(source, new DiskCache(options.compileCache()), options);
    }

    /** Gives a rule set's tables, without compiling or running any of it. */
    public static RuleSource read(RuleFiles files, LoadOptions options) {
        requireSignature(files, options);
        return source(files, new DiskCache(options.compileCache()), () -> SourceReader.read(files));
    }

    /** Tells whether a host that loads the files as they were packed would refuse them, or get other tables. */
    public static boolean loadsOtherThan(RuleFiles files, RuleSource checked) {
        return Seal.isIn(files)
                ? files.packing() != RuleFiles.Packing.LOOSE && Seal.differsFrom(files, checked)
                : files.packing() == RuleFiles.Packing.FIRST_RELEASE && UnsealedBundle.differsFrom(files, checked);
    }

    /** What was packed keeps the tables that it was checked with. Anything else is judged anew. */
    private static RuleSource source(RuleFiles files, DiskCache cache, Supplier<RuleSource> anew) {
        if (files.packing() != RuleFiles.Packing.LOOSE && Seal.isIn(files)) {
            RuleSource sealed = Seal.open(files);
            return sealed != null
                    ? sealed
                    : cache.get(RuleSource.class, files.fingerprint(), anew).withWarnings(List.of(Seal.outdated()));
        }
        return files.packing() == RuleFiles.Packing.FIRST_RELEASE
                ? cache.get(RuleSource.class, "unsealed " + files.fingerprint(), () -> UnsealedBundle.read(files))
                : cache.get(RuleSource.class, files.fingerprint(), anew);
    }

    private static void requireSignature(RuleFiles files, LoadOptions options) {
        if (!options.trustedKeys().isEmpty()) {
            Signatures.verify(files, options.trustedKeys());
        }
    }

    private static CompiledRuleSet start(RuleSource source, DiskCache cache, LoadOptions options) {
        return new CompiledRuleSet(source, RuleBase.compile(source, cache), options.resultCacheSize());
    }
}
