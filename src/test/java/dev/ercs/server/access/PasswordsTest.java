package dev.ercs.server.access;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class PasswordsTest {

    // The encoder gives up at once on a malformed hash, which would tell that a name is unknown.
    @Test
    void theDecoyHasTheFormAndCostOfARealHash() {
        String real = Passwords.hash("a real password");
        String form = Pattern.quote(real.substring(0, real.lastIndexOf('$') + 1)) + "[./0-9A-Za-z]{53}";

        assertThat(real).matches(form);
        assertThat(Passwords.DECOY).matches(form);
        assertThat(Passwords.matches("a real password", Passwords.DECOY)).isFalse();
    }
}
