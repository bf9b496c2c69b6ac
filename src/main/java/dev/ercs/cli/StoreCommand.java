package dev.ercs.cli;

import dev.ercs.server.Server;
import dev.ercs.server.common.Actor;
import dev.ercs.server.common.Refusal;
import java.util.Map;

/** A command that works on the service's accounts or tokens. */
abstract class StoreCommand extends ServiceCommand {
    abstract void run(Server.Access access, Actor actor);

    /** Tells whether it may come before the service's first start. */
    boolean createsStore() {
        return false;
    }

    @Override
    public Integer call() {
        try (Server.Access access = Server.open(settings(Map.of()), createsStore())) {
            run(access, Actor.ofCommandLine());
        } catch (Refusal refusal) {
            throw new UsageException(refusal.getMessage());
        }
        console().out().flush();
        return FINE;
    }
}
