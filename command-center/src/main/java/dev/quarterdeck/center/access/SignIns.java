package dev.quarterdeck.center.access;

import dev.quarterdeck.center.account.Account;
import dev.quarterdeck.center.account.TokenKind;
import dev.quarterdeck.center.account.Tokens;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.time.Duration;
import org.springframework.stereotype.Component;

/** Signs browsers in and out. */
@Component
final class SignIns {

    private static final Duration LOCAL_LIFE = Duration.ofDays(30);
    // Someone whom the identity provider has dropped is out within this time.
    private static final Duration PROVIDER_LIFE = Duration.ofHours(24);
    private static final Duration BROWSER_MEMORY = Duration.ofDays(365);

    private final Tokens tokens;
    private final Cookies cookies;
    private final PasswordCheck passwords;
    private final OpenStreams streams;

    SignIns(Tokens tokens, Cookies cookies, PasswordCheck passwords, OpenStreams streams) {
        this.tokens = tokens;
        this.cookies = cookies;
        this.passwords = passwords;
        this.streams = streams;
    }

    /** Gives the browser a new cookie, in place of any that it came with. Returns the cookie's secret. */
    String begin(Account account, HttpServletRequest request, HttpServletResponse response) {
        revokeCurrent();
        Duration life = account.issuer() == null ? LOCAL_LIFE : PROVIDER_LIFE;
        String secret = tokens.issue(account.id(), TokenKind.SIGN_IN, life);
        cookies.set(Cookies.Name.SIGN_IN, secret, life, request, response);
        if (account.issuer() == null
                && passwords.knownBrowser(account.id(), request).isEmpty()) {
            String mark = tokens.issue(account.id(), TokenKind.KNOWN_BROWSER, BROWSER_MEMORY);
            cookies.set(Cookies.Name.BROWSER, mark, BROWSER_MEMORY, request, response);
        }
        return secret;
    }

    void takeBack(String secret) {
        tokens.withSecret(secret).ifPresent(token -> tokens.revoke(token.id()));
    }

    void end(HttpServletRequest request, HttpServletResponse response) {
        revokeCurrent();
        cookies.clear(Cookies.Name.SIGN_IN, request, response);
    }

    private void revokeCurrent() {
        Pass.find().filter(pass -> pass.proof() == Pass.Proof.COOKIE).ifPresent(pass -> {
            tokens.revoke(pass.tokenId());
            streams.review();
        });
    }
}
