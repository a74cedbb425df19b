package dev.quarterdeck.center.access;

import dev.quarterdeck.api.host.Users;
import dev.quarterdeck.center.account.AccessFacts;
import dev.quarterdeck.center.account.Accounts;
import dev.quarterdeck.center.account.Passwords;
import dev.quarterdeck.center.account.TokenKind;
import dev.quarterdeck.center.account.Tokens;
import dev.quarterdeck.center.config.Credentials;
import dev.quarterdeck.center.store.Ids;
import java.time.Duration;
import java.util.Optional;
import org.springframework.stereotype.Component;

/** The owner's first way in, and the way back in. What it returns is for the console alone, never for the log. */
@Component
public final class OwnerAccess {

    private static final String VARIABLES = "variables";
    private static final Duration PRINTED_KEY_LIFE = Duration.ofDays(365);

    private final Accounts accounts;
    private final Tokens tokens;
    private final Credentials credentials;
    private final Gate gate;

    OwnerAccess(Accounts accounts, Tokens tokens, AccessFacts facts, Credentials credentials, Gate gate) {
        this.accounts = accounts;
        this.tokens = tokens;
        this.credentials = credentials;
        this.gate = gate;
        signOutIfVariablesChanged(facts);
    }

    /** A new key, if the server must not run open and has no other credential. It holds until there is one. */
    public Optional<String> keyIfLockedOut() {
        return hasNoCredential()
                ? Optional.of(tokens.issue(Users.OWNER, TokenKind.PRINTED_KEY, PRINTED_KEY_LIFE))
                : Optional.empty();
    }

    /** Replaces the owner's password with a random one, and signs the owner out everywhere. */
    public String resetPassword() {
        String password = Ids.random(12);
        accounts.setPassword(Users.OWNER, Passwords.hash(password), "");
        gate.refresh();
        return password;
    }

    public String name() {
        return accounts.get(Users.OWNER).name();
    }

    /** Whether printed keys are the owner's only way in. */
    boolean hasNoCredential() {
        return credentials.exposed()
                && !credentials.anySet()
                && accounts.passwordHash(Users.OWNER).isEmpty();
    }

    /** A sign-in must not outlive the secret that it was made with. */
    private void signOutIfVariablesChanged(AccessFacts facts) {
        String secrets = credentials.apiKey() + "\n=\n" + credentials.password();
        String before = facts.find(VARIABLES).orElse("");
        boolean same = before.isEmpty() ? !credentials.anySet() : Passwords.matches(secrets, before);
        if (!same) {
            tokens.revokeAll(Users.OWNER, TokenKind.SIGN_IN, "");
            tokens.revokeAll(Users.OWNER, TokenKind.PRINTED_KEY, "");
            facts.put(VARIABLES, credentials.anySet() ? Passwords.hash(secrets) : "");
        }
    }
}
