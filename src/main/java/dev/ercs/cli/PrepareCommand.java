package dev.ercs.cli;

import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.io.FileUtils;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.SystemUtils;
import picocli.CommandLine.Command;

/**
 * Unpacks the jar into a folder beside it, and has Java archive the classes that a {@link Rehearsal} loads. The launcher
 * uses that folder while its file "ready" has the jar's time.
 */
@Command(
        name = "prepare",
        description = "Makes later starts quicker, for about 200 MB of disk beside the jar.",
        footer = "%nRun it again after an upgrade, a move or a change of Java.")
final class PrepareCommand extends Subcommand {
    // Not the whole class path: picocli makes this object for every command, also where there is no jar.
    private final Path jar = Path.of(
                    StringUtils.substringBefore(System.getProperty("java.class.path"), File.pathSeparator))
            .toAbsolutePath();
    private final Path folder = jar.resolveSibling("ercs-app");
    private final Path ready = folder.resolve("ready");
    private final Path work = folder.resolve("rehearsal");
    private final Path log = folder.resolve("log");
    private final String unpacked = folder.resolve("ercs-app.jar").toString();
    private final Path archive = folder.resolve("classes.jsa");

    @Override
    public Integer call() throws InterruptedException {
        if (SystemUtils.IS_OS_WINDOWS || System.getProperty(RulesOption.LAUNCHER_FOLDER) == null) {
            throw new UsageException("Only the launcher ./ercs uses what this prepares, and not on Windows.");
        }
        try (FileChannel lock = FileChannel.open(
                jar.resolveSibling("ercs-app.lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            // A second run waits here, and then finds the work done.
            lock.lock();
            if (!isPrepared()) {
                console().err().println("Preparing for quick starts. That takes about half a minute.");
                prepare();
            }
            return FINE;
        } catch (IOException e) {
            throw new UsageException("Preparing failed: " + e.getMessage() + ". Check that you may write to "
                    + jar.getParent() + ", and that it has room. All commands work without it.");
        }
    }

    private boolean isPrepared() throws IOException, InterruptedException {
        return Files.exists(ready)
                && Files.getLastModifiedTime(ready).equals(Files.getLastModifiedTime(jar))
                && archiveWorks();
    }

    private void prepare() throws IOException, InterruptedException {
        // Taken first, in case a build replaces the jar meanwhile.
        FileTime built = Files.getLastModifiedTime(jar);
        Files.deleteIfExists(ready);
        FileUtils.deleteDirectory(folder.toFile());
        Files.createDirectories(work);
        boolean done =
                java(folder, "-Djarmode=tools", "-jar", jar.toString(), "extract", "--force", "--destination", ".")
                        && java(work, "-XX:ArchiveClassesAtExit=" + archive, "-cp", unpacked, Rehearsal.class.getName())
                        && archiveWorks();
        FileUtils.deleteDirectory(work.toFile());
        if (!done) {
            throw new IOException("see " + log);
        }
        Files.setLastModifiedTime(Files.createFile(ready), built);
    }

    private boolean archiveWorks() throws IOException, InterruptedException {
        return java(folder, "-Xshare:on", "-XX:SharedArchiveFile=" + archive, "-jar", unpacked, "--version");
    }

    private boolean java(Path directory, String... args) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(
                List.of(Path.of(SystemUtils.JAVA_HOME, "bin", "java").toString(), "-XX:TieredStopAtLevel=1"));
        command.addAll(List.of(args));
        ProcessBuilder java = new ProcessBuilder(command)
                .directory(directory.toFile())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()));
        // With no settings, the rehearsal cannot reach a real store. The locale tells Java how file names are spelt.
        java.environment().keySet().removeIf(name -> !name.equals("LANG") && !name.startsWith("LC_"));
        java.environment().put("ERCS_CACHE", work.resolve("cache").toString());
        return java.start().waitFor() == 0;
    }
}
