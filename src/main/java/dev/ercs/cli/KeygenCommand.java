package dev.ercs.cli;

import dev.ercs.SigningKeys;
import dev.ercs.internal.tables.bundle.FilePermissions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyPair;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "keygen", description = "Makes a pair of Ed25519 keys for signing bundles.")
final class KeygenCommand extends Subcommand {
    @Parameters(
            paramLabel = "NAME",
            description = "Writes NAME.key, which signs and is secret, and NAME.pub, which hosts trust.")
    private String name;

    @Override
    public Integer call() {
        Path secret = Path.of(name + ".key");
        Path shared = Path.of(name + ".pub");
        if (Files.exists(secret) || Files.exists(shared)) {
            throw new UsageException(
                    secret + " or " + shared + " exists already, and nothing was written. Choose another name.");
        }
        KeyPair keys = SigningKeys.generate();
        try {
            FilePermissions.createPrivateFile(secret);
            Files.writeString(secret, SigningKeys.toPem(keys.getPrivate()));
            Files.writeString(shared, SigningKeys.toPem(keys.getPublic()));
        } catch (IOException e) {
            throw new UsageException(
                    "Cannot write " + e.getMessage() + ". Name a folder that exists and that you may write to.");
        }
        console().err().println("Wrote " + secret + " (keep it secret) and " + shared + " (give it to hosts).");
        return FINE;
    }
}
