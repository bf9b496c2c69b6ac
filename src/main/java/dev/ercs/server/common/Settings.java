package dev.ercs.server.common;

import dev.ercs.LoadOptions;
import dev.ercs.internal.spring.MisspeltSettings;
import java.time.Clock;
import java.time.Duration;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.bind.BindHandler;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.boot.context.properties.bind.handler.NoUnboundElementsBindHandler;
import org.springframework.boot.context.properties.source.UnboundElementsSourceFilter;
import org.springframework.core.env.Environment;
import org.springframework.util.unit.DataSize;

/**
 * The settings under {@code ercs.server}. Their defaults are in {@code defaults.properties}, and the operations page
 * explains each.
 *
 * @param openScoring null to go by the address that the service is bound to
 * @param allowedOrigins those whose pages may use {@code <ercs-form>}
 */
public record Settings(
        String data,
        @Nullable String watch,
        @Nullable String defaultRuleSet,
        @Nullable String signingKey,
        ZoneId zone,
        @Nullable Boolean openScoring,
        @DefaultValue List<String> allowedOrigins,
        boolean allowLogicChanges,
        boolean firstAccounts,
        boolean warmUp,
        Duration pollInterval,
        DataSize maxJsonSize,
        DataSize maxFileSize,
        Versions versions,
        Throttle signIn,
        Oidc oidc) {

    private static final String PREFIX = "ercs.server";

    /** How many versions stay in memory. */
    public record Versions(int earlier, int spare, Duration idle, int resultCacheSize) {}

    /** How many wrong passwords lock sign-in, and for how long. */
    public record Throttle(int failures, Duration lockout) {}

    /** Where a provider's token holds the person, their name and their roles. */
    public record Oidc(String personClaim, String nameClaim, String rolesClaim, String rolePrefix) {}

    public Settings {
        allowedOrigins = allowedOrigins.stream().map(Settings::origin).toList();
        atLeast(1, pollInterval.toMillis(), "poll-interval");
        atLeast(1, maxJsonSize.toBytes(), "max-json-size");
        atLeast(1, maxFileSize.toBytes(), "max-file-size");
        atLeast(0, versions.earlier(), "versions.earlier");
        atLeast(1, versions.spare(), "versions.spare");
        atLeast(1, versions.idle().toMillis(), "versions.idle");
        atLeast(0, versions.resultCacheSize(), "versions.result-cache-size");
        atLeast(1, signIn.failures(), "sign-in.failures");
        atLeast(1, signIn.lockout().toMillis(), "sign-in.lockout");
    }

    /** Returns an origin as browsers write it. */
    private static String origin(String text) {
        String origin = text.strip().toLowerCase(Locale.ROOT).replaceFirst("/$", "");
        if (!origin.matches("https?://([a-z0-9._-]+|\\[[0-9a-f:]+])(:\\d{1,5})?")) {
            throw Refusal.setup("The setting " + PREFIX + ".allowed-origins has \"" + text
                    + "\". Give each origin in full, with no path or wildcard, such as https://cases.example.");
        }
        return origin.replaceFirst(origin.startsWith("https:") ? ":443$" : ":80$", "");
    }

    private static void atLeast(long least, long value, String name) {
        if (value < least) {
            throw Refusal.setup(
                    "The setting " + PREFIX + "." + name + " is " + value + ". Give " + least + " or more.");
        }
    }

    public static Settings of(Environment environment) {
        return bind(environment, PREFIX, Settings.class);
    }

    /** Reads the settings under a prefix. A misspelt one is refused, since it would silently leave a default in force. */
    public static <T extends Record> T bind(Environment environment, String prefix, Class<T> type) {
        new MisspeltSettings(prefix, type).in(environment).ifPresent(message -> {
            throw Refusal.setup(message);
        });
        return Binder.get(environment)
                .bindOrCreate(
                        prefix,
                        Bindable.of(type),
                        new NoUnboundElementsBindHandler(BindHandler.DEFAULT, new UnboundElementsSourceFilter()));
    }

    public Clock clock() {
        return Clock.system(zone);
    }

    public LoadOptions loadOptions() {
        return LoadOptions.defaults().withResultCacheSize(versions.resultCacheSize());
    }
}
