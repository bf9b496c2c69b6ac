package dev.ercs.cli;

import dev.ercs.server.Launch;
import dev.ercs.server.Server;
import dev.ercs.server.common.Refusal;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "serve",
        description = "Runs the service.",
        footer = "%nAny Spring or ercs.server setting can follow as --name=value. See docs/operations.md.")
final class ServeCommand extends ServiceCommand {
    @Option(names = "--port", paramLabel = "N", description = "Default: 8080. With 0, any free port.")
    private @Nullable Integer port;

    @Option(
            names = "--address",
            paramLabel = "ADDRESS",
            description = "The address to listen on. Default: 127.0.0.1. On any but loopback, scoring needs a sign-in.")
    private @Nullable String address;

    @Option(
            names = "--watch",
            paramLabel = "DIR",
            description = "Serve the rule set in this folder and reload it on save, with no database.")
    private @Nullable Path watch;

    @Option(
            names = "--sign",
            paramLabel = "KEY",
            description = "Sign approved rules with this private key, so that hosts can follow.")
    private @Nullable Path signingKey;

    @Mixin
    private RulesOption rules;

    @Override
    public Integer call() throws InterruptedException {
        if (watch != null && spec.commandLine().getParseResult().hasMatchedOption("--rules")) {
            throw new UsageException("--watch and --rules both name a rule set. Give one of them.");
        }
        if (watch != null && namesFolder()) {
            console().err().println("Notice: --watch keeps no store, so --data is not used.");
        }
        Map<String, @Nullable Object> flags = new LinkedHashMap<>();
        flags.put("server.port", port);
        flags.put("server.address", address);
        flags.put("ercs.server.watch", watch);
        flags.put("ercs.server.signing-key", signingKey);
        List<String> settings = settings(flags);
        // Spring logs to standard output. This moves it, and leaves all its logging settings working.
        System.setOut(console().err());
        try {
            Server.run(new Launch(rules::files, console().err()), settings);
        } catch (Refusal refusal) {
            throw new UsageException(refusal.getMessage());
        }
        return FINE;
    }
}
