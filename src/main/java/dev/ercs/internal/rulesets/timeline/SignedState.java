package dev.ercs.internal.rulesets.timeline;

import dev.ercs.internal.tables.bundle.Signatures;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * A state of a deployment as the service sends it and a follower keeps it.
 *
 * @param state JSON as text, so that the very bytes that were signed can be verified
 */
public record SignedState(String state, String signature) {
    private static final String PURPOSE = "ercs deployment 1";

    /**
     * What the state says.
     *
     * @param zone the time zone in which the service tells which day it is
     */
    public record Content(String storeId, long revision, String defaultRuleSet, ZoneId zone, List<Release> releases) {
        public Timeline timeline() {
            return new Timeline(storeId, revision, defaultRuleSet, releases);
        }
    }

    public static SignedState of(Timeline timeline, ZoneId zone, PrivateKey key) {
        String state = JsonMapper.shared()
                .writeValueAsString(new Content(
                        timeline.storeId(), timeline.revision(), timeline.defaultName(), zone, timeline.releases()));
        return new SignedState(state, Signatures.sign(PURPOSE, state, key));
    }

    /** Returns the content of a signed state in JSON, or null if it is not one that any of the keys signed. */
    public static @Nullable Content open(byte[] json, List<PublicKey> trusted) {
        try {
            JsonNode envelope = JsonMapper.shared().readTree(json);
            String state = envelope.path("state").asString("");
            return Signatures.isValid(PURPOSE, state, envelope.path("signature").asString(""), trusted)
                    ? JsonMapper.shared().readValue(state, Content.class)
                    : null;
        } catch (JacksonException e) {
            return null;
        }
    }
}
