package dev.quarterdeck.center.access;

import dev.quarterdeck.center.account.Tokens;
import dev.quarterdeck.center.http.Requests;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.security.web.csrf.CsrfFilter;
import org.springframework.security.web.csrf.CsrfToken;
import org.springframework.security.web.csrf.CsrfTokenRepository;
import org.springframework.security.web.csrf.CsrfTokenRequestHandler;
import org.springframework.security.web.csrf.DefaultCsrfToken;
import org.springframework.stereotype.Component;

/** The token that a change must carry beside a cookie. It is derived from that cookie, so nothing is stored. */
@Component
final class CsrfTokens implements CsrfTokenRepository, CsrfTokenRequestHandler {

    static final String HEADER = "X-CSRF-Token";

    private final Cookies cookies;

    CsrfTokens(Cookies cookies) {
        this.cookies = cookies;
    }

    /** A key is never sent by a browser on its own accord, and signing in replaces whatever cookie there was. */
    static boolean isNeeded(HttpServletRequest request) {
        return CsrfFilter.DEFAULT_CSRF_MATCHER.matches(request)
                && Pass.find().filter(pass -> pass.proof() == Pass.Proof.COOKIE).isPresent()
                && !Requests.route(request).equals("/api/access/sign-in");
    }

    @Override
    public CsrfToken generateToken(HttpServletRequest request) {
        String cookie = cookies.read(Cookies.Name.SIGN_IN, request).orElseThrow();
        return new DefaultCsrfToken(HEADER, "_csrf", Tokens.hash("csrf:" + cookie));
    }

    @Override
    public CsrfToken loadToken(HttpServletRequest request) {
        return generateToken(request);
    }

    @Override
    public void saveToken(@Nullable CsrfToken token, HttpServletRequest request, HttpServletResponse response) {}

    @Override
    public void handle(HttpServletRequest request, HttpServletResponse response, Supplier<CsrfToken> token) {}

    /** The header only: looking for a parameter would read a whole upload first. */
    @Override
    public @Nullable String resolveCsrfTokenValue(HttpServletRequest request, CsrfToken token) {
        return request.getHeader(HEADER);
    }
}
