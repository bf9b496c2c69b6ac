package dev.ercs.spring;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ercs.internal.spring.FormSettings;
import dev.ercs.internal.spring.MisspeltSettings;
import dev.ercs.server.common.Settings;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.env.StandardEnvironment;
import org.springframework.core.env.SystemEnvironmentPropertySource;

class MisspeltSettingsTest {
    /** A name with a dot is given as a system property, and any other as a variable. */
    private static Optional<String> complaint(String name) {
        StandardEnvironment environment = new StandardEnvironment();
        Map<String, Object> setting = Map.of(name, "false");
        environment
                .getPropertySources()
                .addFirst(
                        name.contains(".")
                                ? new MapPropertySource("systemProperties", setting)
                                : new SystemEnvironmentPropertySource("systemEnvironment", setting));
        return new MisspeltSettings("ercs", ErcsProperties.class)
                .in(environment)
                .or(() -> new MisspeltSettings("ercs-form", FormSettings.class).in(environment))
                .or(() -> new MisspeltSettings("ercs.server", Settings.class).in(environment));
    }

    @ParameterizedTest
    @CsvSource({
        "ERCS_RULES_LOCATON, ERCS_RULES_LOCATION",
        "ERCS_RULE_LOCATION, ERCS_RULES_LOCATION",
        "ERCS_RULESLOCATION, ERCS_RULES_LOCATION",
        "ECRS_RULES_LOCATION, ERCS_RULES_LOCATION",
        "ERCS_RULES_TRUSTED_KEY_0, ERCS_RULES_TRUSTED_KEYS",
        "ERCS_FORM_ENABLE, ERCS_FORM_ENABLED",
        "ercs.form.enabled, ercs-form.enabled",
        "ERCS_FOLLOW_URI, ERCS_FOLLOW_URL",
        "ERCS_SERVER_OPEN_SCORNG, ERCS_SERVER_OPEN_SCORING",
        "ERC_SERVER_OPEN_SCORING, ERCS_SERVER_OPEN_SCORING",
        "ERCS_OPEN_SCORING, ERCS_SERVER_OPEN_SCORING",
        "ERCS_SERVER_ZOEN, ERCS_SERVER_ZONE",
        "ERCS_SERVER_VERSIONS_RESULT_CACHESIZE, ERCS_SERVER_VERSIONS_RESULT_CACHE_SIZE",
        "ercs.rules.locaton, ercs.rules.location",
        "ercs.sever.open-scoring, ercs.server.open-scoring",
        "ercs.server.open.scoring, ercs.server.open-scoring"
    })
    void aNearMissIsNamedWithItsCure(String typed, String meant) {
        assertThat(complaint(typed).orElseThrow()).contains("named " + typed + ".", "Write " + meant + ",");
        assertThat(complaint(meant)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "ERCS_SERVER_OPENSCORING",
                "ercs_server_open_scoring",
                "ERCS_SERVER_SIGN_IN_FAILURES",
                "ERCS_RULES_TRUSTEDKEYS_0",
                "ercs.rules.trustedKeys[1]",
                "ercs.server.open_scoring",
                "ERCS_CACHE",
                "ERCS_JAVA_OPTS",
                "ercs.home",
                "ERCS_TOKEN",
                "ERCS_SERVER_HOME",
                "ERCS_SERVER_PATH",
                "ECS_ENABLED",
                "ERC_ENABLED",
                "ERCS_PORT",
                "ERCS_SERVICE_HOST",
                "ERCS_SERVER_PORT",
                "ERCS_SERVER_SERVICE_PORT_HTTP",
                "ERCS_SERVER_PORT_8080_TCP_ADDR",
                "ERCS_RULES_PORT",
                "ERCS_FORM_PORT",
                "ERCS_FOLLOW_SERVICE_HOST"
            })
    void whatSpringTakesAndOtherPeoplesNamesAreLeftAlone(String name) {
        assertThat(complaint(name)).isEmpty();
    }
}
