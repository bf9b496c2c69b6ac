package dev.ercs.spring;

import java.net.URI;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * The settings under {@code ercs}.
 *
 * @param enabled Whether to make a classifier bean.
 * @param rules Where the rules come from, if not from a central service.
 * @param follow The central service to follow.
 * @param compileCache Folder for compiled rules. By default $ERCS_CACHE, or else ~/.cache/ercs.
 * @param resultCacheSize How many distinct assessments' results are remembered. With 0, none.
 */
@ConfigurationProperties(prefix = "ercs", ignoreUnknownFields = false)
public record ErcsProperties(
        @DefaultValue("true") boolean enabled,
        @DefaultValue Rules rules,
        @DefaultValue Follow follow,
        @Nullable String compileCache,
        @DefaultValue("50000") int resultCacheSize) {

    /**
     * The settings under {@code ercs.rules}.
     *
     * @param location A folder or a bundle, as a path or with the prefix "classpath:". By default, the packaged rule set.
     * @param trustedKeys Public key files, as paths or with the prefix "classpath:". If given, only rules that one of them signed are accepted.
     */
    public record Rules(
            @Nullable String location, @DefaultValue List<String> trustedKeys) {}

    /**
     * The settings under {@code ercs.follow}.
     *
     * @param url Address of the central service.
     * @param token API token with the role "reader".
     * @param ruleSet Name of the rule set to follow. By default, the service's default.
     * @param stateFolder Folder for the last good state, so that the host starts while the service is down.
     * @param pollInterval Pause between polls.
     */
    public record Follow(
            @Nullable URI url,
            @Nullable String token,
            @Nullable String ruleSet,
            @DefaultValue("ercs-state") String stateFolder,
            @DefaultValue("30s") Duration pollInterval) {
        @Override
        public String toString() {
            return "Follow[url=" + url + "]";
        }
    }
}
