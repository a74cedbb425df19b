package dev.quarterdeck.center.access;

import dev.quarterdeck.api.host.Users;
import dev.quarterdeck.center.account.Account;
import dev.quarterdeck.center.account.Accounts;
import dev.quarterdeck.center.account.Attempts;
import dev.quarterdeck.center.account.Passwords;
import dev.quarterdeck.center.account.Token;
import dev.quarterdeck.center.account.TokenKind;
import dev.quarterdeck.center.account.Tokens;
import dev.quarterdeck.center.config.Credentials;
import jakarta.servlet.http.HttpServletRequest;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/**
 * Judges passwords within limits. Attempts count against their source and never against an account, and a browser that
 * has signed in before has a count and a queue of its own, so strangers cannot keep it out.
 */
@Component
final class PasswordCheck {

    private static final int PER_ACCOUNT_AND_SOURCE = 10;
    private static final int PER_ADDRESS = 50;
    private static final Duration QUEUE_TIME = Duration.ofSeconds(5);

    private final Accounts accounts;
    private final Tokens tokens;
    private final Attempts attempts;
    private final Credentials credentials;
    private final Cookies cookies;
    private final Gate gate;
    // One hash at a time each, so that a flood from many addresses occupies one core at most.
    private final Semaphore strangers = new Semaphore(1, true);
    private final Semaphore acquaintances = new Semaphore(1, true);

    PasswordCheck(
            Accounts accounts, Tokens tokens, Attempts attempts, Credentials credentials, Cookies cookies, Gate gate) {
        this.accounts = accounts;
        this.tokens = tokens;
        this.attempts = attempts;
        this.credentials = credentials;
        this.cookies = cookies;
        this.gate = gate;
    }

    /** Whether the password opens the account, which is null for an unknown name. Throws a problem past a limit. */
    boolean signsIn(@Nullable Account account, String name, String password, HttpServletRequest request) {
        String id = account == null ? "" : account.id();
        if (id.equals(Users.OWNER) && gate.isStrongServerKey(password)) {
            return true;
        }
        // A new password starts a new count, so that whoever forgot the old one need not wait.
        String version = accounts.passwordHash(id).orElse("");
        Optional<Token> browser = knownBrowser(id, request);
        if (browser.isPresent()) {
            return judge(
                    id, password, List.of(allowance("browser " + browser.get().id() + version)), acquaintances);
        }
        String address = Addresses.of(request);
        String target = account == null ? name.strip().toLowerCase(Locale.ROOT) : id + version;
        return judge(
                id,
                password,
                List.of(
                        allowance("name " + address + " " + target),
                        new Attempts.Allowance("address " + address, PER_ADDRESS)),
                strangers);
    }

    /** For someone who is signed in and wants to change the password. */
    boolean confirms(String accountId, String password) {
        return judge(accountId, password, List.of(allowance("change " + accountId)), acquaintances);
    }

    Optional<Token> knownBrowser(String accountId, HttpServletRequest request) {
        return cookies.read(Cookies.Name.BROWSER, request)
                .flatMap(tokens::withSecret)
                .filter(token -> token.kind() == TokenKind.KNOWN_BROWSER
                        && token.accountId().equals(accountId));
    }

    private boolean judge(String accountId, String password, List<Attempts.Allowance> allowances, Semaphore queue) {
        attempts.spend(allowances);
        enter(queue);
        boolean right;
        try {
            right = matches(accountId, password);
        } finally {
            queue.release();
        }
        if (right) {
            attempts.refund(allowances);
        }
        return right;
    }

    private boolean matches(String accountId, String password) {
        boolean stored =
                Passwords.matches(password, accounts.passwordHash(accountId).orElse(Passwords.DECOY));
        if (!accountId.equals(Users.OWNER)) {
            return stored;
        }
        return gate.isVariableKey(password)
                || (credentials.password().isEmpty() ? stored : Passwords.same(password, credentials.password()));
    }

    private static void enter(Semaphore queue) {
        try {
            if (queue.tryAcquire(QUEUE_TIME.toMillis(), TimeUnit.MILLISECONDS)) {
                return;
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        throw Attempts.tooMany(QUEUE_TIME);
    }

    private static Attempts.Allowance allowance(String source) {
        return new Attempts.Allowance(source, PER_ACCOUNT_AND_SOURCE);
    }
}
