package dev.ercs.server;

import dev.ercs.server.access.Accounts;
import dev.ercs.server.access.Directory;
import dev.ercs.server.access.PasswordSignIn;
import dev.ercs.server.access.Tokens;
import dev.ercs.server.common.Settings;
import dev.ercs.server.common.Ticker;
import dev.ercs.server.common.WithStore;
import dev.ercs.server.drafts.Amendments;
import dev.ercs.server.drafts.Merges;
import dev.ercs.server.drafts.Uploads;
import dev.ercs.server.reviews.Decisions;
import dev.ercs.server.reviews.Reviews;
import dev.ercs.server.reviews.RuleSets;
import dev.ercs.server.scoring.StoredDeployment;
import dev.ercs.server.store.AuditTrail;
import dev.ercs.server.store.Database;
import dev.ercs.server.versions.FirstStart;
import dev.ercs.server.versions.FollowerBundles;
import dev.ercs.server.versions.VersionContents;
import dev.ercs.server.versions.VersionStore;
import dev.ercs.server.versions.WorkbookTurn;
import java.util.Map;
import java.util.stream.Collectors;
import javax.sql.DataSource;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.DependsOn;
import org.springframework.context.annotation.Import;
import org.springframework.core.env.Environment;

/** The parts that live on the database. */
@Configuration(proxyBeanMethods = false)
@WithStore
@Import({
    VersionStore.class,
    AuditTrail.class,
    Accounts.class,
    Tokens.class,
    WorkbookTurn.class,
    FollowerBundles.class,
    Uploads.class,
    Amendments.class,
    Merges.class,
    RuleSets.class
})
class StoreConfiguration {
    @Bean
    Database database(Environment environment, Settings settings) {
        return Database.open(environment, settings, true);
    }

    @Bean(destroyMethod = "")
    DataSource dataSource(Database database) {
        return database.dataSource();
    }

    @Bean
    StoredDeployment storedDeployment(Database database, VersionStore store, Settings settings, Launch launch) {
        Map<String, String> passwords = FirstStart.run(database, store, settings, launch.rules());
        if (!passwords.isEmpty()) {
            launch.operator()
                    .println(passwords.entrySet().stream()
                            .map(account -> "  " + account.getKey() + ": " + account.getValue())
                            .collect(Collectors.joining(
                                    "\n",
                                    "\nThese accounts were made. Note their passwords, which are shown only now.\n",
                                    "\n")));
        }
        return new StoredDeployment(database, store, settings);
    }

    @Bean
    VersionContents versionContents(VersionStore store) {
        return new VersionContents(store, store::source);
    }

    @Bean
    Decisions decisions(Database database, VersionStore store, Reviews reviews, StoredDeployment deployment) {
        return new Decisions(database, store, reviews, deployment::catchUp);
    }

    @Bean
    Reviews reviews(VersionStore store, VersionContents contents, StoredDeployment deployment, Settings settings) {
        return new Reviews(store, contents, deployment::rules, settings.clock());
    }

    /** It is filled after the first start, so that its accounts can sign in even if the database goes at once. */
    @Bean
    @DependsOn("storedDeployment")
    Directory directory(Database database) {
        Directory directory = new Directory(database);
        directory.refresh();
        return directory;
    }

    @Bean
    Ticker directoryPoll(Directory directory, Settings settings) {
        return new Ticker("accounts", settings.pollInterval(), directory::refresh);
    }

    @Bean
    Ticker writingPoll(Database database, Settings settings) {
        return new Ticker("writing", settings.pollInterval(), database::tryWriting);
    }

    @Bean
    PasswordSignIn passwordSignIn(Directory directory, Settings settings) {
        return new PasswordSignIn(directory, settings.signIn());
    }
}
