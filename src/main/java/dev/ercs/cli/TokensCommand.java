package dev.ercs.cli;

import dev.ercs.server.Server;
import dev.ercs.server.access.Tokens;
import dev.ercs.server.common.Actor;
import dev.ercs.server.common.Role;
import java.time.Instant;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "tokens",
        description = "Manages the service's API tokens, whether or not it is running.",
        subcommands = {TokensCommand.Add.class, TokensCommand.ListAll.class, TokensCommand.Revoke.class})
final class TokensCommand {
    private TokensCommand() {}

    @Command(name = "add", description = "Issues a token, and prints its secret once.")
    static final class Add extends StoreCommand {
        @Parameters(paramLabel = "NAME")
        private String name;

        @Option(
                names = "--role",
                paramLabel = "ROLE",
                description = "reader (the default), maintainer, approver or admin.")
        private String role = Role.READER.id();

        @Option(
                names = "--owner",
                paramLabel = "ACCOUNT",
                description = "The person it acts for. Needed for any role but reader.")
        private @Nullable String owner;

        @Option(names = "--days", paramLabel = "N", description = "How long it lasts. Default: until it is revoked.")
        private @Nullable Integer days;

        @Override
        boolean createsStore() {
            return owner == null;
        }

        @Override
        void run(Server.Access access, Actor actor) {
            Role parsed = Role.parse(role);
            if (owner == null && parsed != Role.READER) {
                throw new UsageException(
                        "A token that can make changes acts for a person, so that nobody approves their own upload. Name their account with --owner.");
            }
            Tokens.Issued issued = owner == null
                    ? access.tokens().issue(actor, name, parsed, days)
                    : access.tokens().issueFor(owner, name, parsed, days);
            console().out().println(issued.secret());
            console()
                    .err()
                    .println("Note this token, which is shown only now. Send it as \"Authorization: Bearer TOKEN\".");
        }
    }

    @Command(name = "list", description = "Lists the tokens: name, role, owner and state.")
    static final class ListAll extends StoreCommand {
        @Override
        void run(Server.Access access, Actor actor) {
            for (Tokens.Token token : access.tokens().list(actor)) {
                console()
                        .out()
                        .println(String.join(
                                "\t",
                                token.name(),
                                token.role().id(),
                                Objects.requireNonNullElse(token.owner(), "-"),
                                state(token)));
            }
        }

        private static String state(Tokens.Token token) {
            if (token.revokedAt() != null) {
                return "revoked " + token.revokedAt();
            }
            Instant expiry = token.expiresAt();
            return expiry == null ? "active" : (expiry.isBefore(Instant.now()) ? "expired " : "active until ") + expiry;
        }
    }

    @Command(name = "revoke", description = "Revokes a token.")
    static final class Revoke extends StoreCommand {
        @Parameters(paramLabel = "NAME")
        private String name;

        @Override
        void run(Server.Access access, Actor actor) {
            access.tokens().revoke(actor, name);
            console().err().println("Revoked " + name + ".");
        }
    }
}
