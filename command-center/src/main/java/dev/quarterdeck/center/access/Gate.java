package dev.quarterdeck.center.access;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.api.host.Users;
import dev.quarterdeck.center.account.Account;
import dev.quarterdeck.center.account.AccountStatus;
import dev.quarterdeck.center.account.Accounts;
import dev.quarterdeck.center.account.Attempts;
import dev.quarterdeck.center.account.Caller;
import dev.quarterdeck.center.account.Passwords;
import dev.quarterdeck.center.account.TokenKind;
import dev.quarterdeck.center.account.Tokens;
import dev.quarterdeck.center.config.Credentials;
import dev.quarterdeck.center.config.Deployment;
import dev.quarterdeck.center.config.ServerOptions;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.locks.ReentrantLock;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;

/** Turns keys and cookies into passes, and knows whether the server asks for any. */
@Component
final class Gate {

    private static final Logger LOG = LoggerFactory.getLogger(Gate.class);
    private static final int UNGUESSABLE_CHARS = 16;
    private static final int WRONG_KEYS = 30;
    private static final Caller SOLE_USER = new Caller(Users.OWNER, "admin", true);

    private final Accounts accounts;
    private final Tokens tokens;
    private final Attempts attempts;
    private final Credentials credentials;
    private final Deployment deployment;
    private final ReentrantLock refreshing = new ReentrantLock();
    private volatile boolean passwordStored;

    Gate(Accounts accounts, Tokens tokens, Attempts attempts, Credentials credentials, ServerOptions options) {
        this.accounts = accounts;
        this.tokens = tokens;
        this.attempts = attempts;
        this.credentials = credentials;
        this.deployment = options.deployment();
        refresh();
        if (!credentials.apiKey().isEmpty() && hasGuessableKey()) {
            LOG.warn(
                    "The API key has fewer than {} characters. Others' wrong guesses can block it for an address.",
                    UNGUESSABLE_CHARS);
        }
    }

    boolean isOpen() {
        if (credentials.exposed() || credentials.anySet()) {
            return false;
        }
        // The embedded database has no other node to change it, which spares each request a query.
        return deployment.databaseUrl() == null
                ? !passwordStored
                : accounts.passwordHash(Users.OWNER).isEmpty();
    }

    /** Call it after a change of the owner's password. */
    void refresh() {
        refreshing.lock();
        try {
            passwordStored = accounts.passwordHash(Users.OWNER).isPresent();
        } finally {
            refreshing.unlock();
        }
    }

    Pass openPass() {
        return new Pass(SOLE_USER, Pass.Proof.NONE, "");
    }

    /** Throws a problem for a wrong key. Guesses never block a key that is too long to guess. */
    Pass withKey(String key, String address) {
        var allowance = new Attempts.Allowance("key " + address, WRONG_KEYS);
        Optional<Pass> stored = withToken(key, Pass.Proof.KEY, Set.of(TokenKind.KEY, TokenKind.PRINTED_KEY));
        if (stored.isPresent()) {
            return stored.get();
        }
        if (!credentials.apiKey().isEmpty() && hasGuessableKey()) {
            attempts.requireLeft(allowance);
        }
        if (isVariableKey(key)) {
            return new Pass(accounts.get(Users.OWNER).asCaller(), Pass.Proof.KEY, "");
        }
        attempts.spend(List.of(allowance));
        throw ProblemException.unauthenticated(
                "The API key is wrong, revoked or of a disabled account. Send a valid one in X-API-Key.");
    }

    Optional<Pass> withCookie(String secret) {
        return withToken(secret, Pass.Proof.COOKIE, Set.of(TokenKind.SIGN_IN));
    }

    boolean isVariableKey(String text) {
        return !credentials.apiKey().isEmpty() && Passwords.same(text, credentials.apiKey());
    }

    /** Whether this is the variable's or a printed key, and too long to need a limit on attempts. */
    boolean isStrongServerKey(String text) {
        return (!hasGuessableKey() && isVariableKey(text))
                || tokens.withSecret(text.strip())
                        .filter(token -> token.kind() == TokenKind.PRINTED_KEY)
                        .isPresent();
    }

    /** Whether the pass would be given again, with the same role. */
    boolean stillHolds(Pass pass) {
        if (pass.proof() == Pass.Proof.NONE) {
            return isOpen();
        }
        return (pass.tokenId().isEmpty() || tokens.isLive(pass.tokenId()))
                && accounts.find(pass.caller().id())
                        .filter(account -> admits(account)
                                && account.administrator() == pass.caller().administrator())
                        .isPresent();
    }

    /** Without --multi-user nothing is private, so accounts from an earlier start with it must stay out. */
    boolean admits(Account account) {
        return account.status() == AccountStatus.ACTIVE
                && (deployment.multiUser() || account.id().equals(Users.OWNER));
    }

    private boolean hasGuessableKey() {
        return credentials.apiKey().length() < UNGUESSABLE_CHARS;
    }

    private Optional<Pass> withToken(String secret, Pass.Proof proof, Set<TokenKind> kinds) {
        return tokens.withSecret(secret)
                .filter(token -> kinds.contains(token.kind()))
                .flatMap(token -> accounts.find(token.accountId())
                        .filter(this::admits)
                        .map(account -> {
                            tokens.noteUse(token);
                            return new Pass(account.asCaller(), proof, token.id());
                        }));
    }
}
