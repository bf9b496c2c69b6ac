package dev.ercs.internal.engine.compiler;

import com.github.javaparser.ast.type.PrimitiveType;
import dev.ercs.RuleSetException;
import dev.ercs.internal.tables.bundle.Place;
import dev.ercs.internal.tables.bundle.RuleFiles;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.drools.compiler.kie.builder.impl.InternalKieModule;
import org.drools.modelcompiler.CanonicalKieModule;
import org.kie.api.KieServices;
import org.kie.api.builder.KieBuilder;
import org.kie.api.builder.KieFileSystem;
import org.kie.api.builder.Message;
import org.kie.api.builder.ReleaseId;

/** Compiles DRL to Drools' executable model, within a time limit, and leaves nothing in the shared KIE repository. */
final class KieCompiler {
    private static final String CLASS = ".class";

    static {
        // JavaParser lower-cases the names of Java's primitives once, in the default locale. In Turkish, INT then gets
        // a dotless i and no rule compiles. So that one class is started under the root locale.
        Locale usual = Locale.getDefault();
        if (!"I".toLowerCase(usual).equals("i")) {
            Locale display = Locale.getDefault(Locale.Category.DISPLAY);
            Locale format = Locale.getDefault(Locale.Category.FORMAT);
            Locale.setDefault(Locale.ROOT);
            try {
                Objects.requireNonNull(PrimitiveType.Primitive.INT);
            } finally {
                Locale.setDefault(usual);
                Locale.setDefault(Locale.Category.DISPLAY, display);
                Locale.setDefault(Locale.Category.FORMAT, format);
            }
        }
    }

    private KieCompiler() {}

    static CompiledModule compile(List<Unit> units, Duration limit) {

        FutureTask<CompiledModule> task = new FutureTask<>(() -> build(units));
        Thread thread = new Thread(task, "ercs-compiler");
        thread.setDaemon(true);
        thread.setContextClassLoader(KieCompiler.class.getClassLoader());
        thread.start();
        try {
            return task.get(limit.toMillis(), TimeUnit.MILLISECONDS);
        } catch (TimeoutException e) {
            task.cancel(true);
            throw Place.of(RuleFiles.RULES)
                    .refusal(
                            "COMPILE_TOO_SLOW",
                            "compiling took more than " + limit.toSeconds()
                                    + " seconds. Use fewer rows and rules, or try on a machine that is less busy.");
        } catch (InterruptedException e) {
            task.cancel(true);
            Thread.currentThread().interrupt();
            throw new IllegalStateException("Interrupted while compiling the rules.", e);
        } catch (ExecutionException e) {
            if (e.getCause() instanceof RuleSetException refusal) {
                throw refusal;
            }
            if (e.getCause() instanceof OutOfMemoryError error) {
                throw error;
            }
            throw new RuleSetException(
                    List.of(new CompileErrors(units).ofCrash(Objects.requireNonNullElse(e.getCause(), e))));
        }
    }

    private static CompiledModule build(List<Unit> units) {
        KieServices kie = KieServices.get();
        // Builds that share a release id can get each other's packages, and the repository forgets old versions.
        ReleaseId id = kie.newReleaseId(
                "dev.ercs.rules", "build" + UUID.randomUUID().toString().replace("-", ""), "1");
        KieFileSystem files = kie.newKieFileSystem().generateAndWritePomXML(id);
        units.forEach(unit -> files.write(kie.getResources()
                .newByteArrayResource(unit.text().getBytes(StandardCharsets.UTF_8), StandardCharsets.UTF_8.name())
                .setSourcePath(unit.path())));
        try {
            KieBuilder builder = DroolsSettings.build(files);
            List<Message> errors = builder.getResults().getMessages(Message.Level.ERROR);
            if (!errors.isEmpty()) {
                throw new RuleSetException(new CompileErrors(units).of(errors));
            }
            return extract((InternalKieModule) builder.getKieModule(), id);
        } finally {
            kie.getRepository().removeKieModule(id);
        }
    }

    private static CompiledModule extract(InternalKieModule module, ReleaseId id) {
        Map<String, byte[]> classes = new HashMap<>();
        for (String file : module.getFileNames()) {
            if (file.endsWith(CLASS)) {
                classes.put(file.substring(0, file.length() - CLASS.length()).replace('/', '.'), module.getBytes(file));
            }
        }
        String listing =
                new String(module.getBytes(CanonicalKieModule.getModelFileWithGAV(id)), StandardCharsets.UTF_8);
        return new CompiledModule(classes, listing.lines().skip(1).sorted().toList());
    }
}
