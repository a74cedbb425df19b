package dev.quarterdeck.center.access;

import static java.util.Objects.requireNonNullElse;

import dev.quarterdeck.center.account.AccessFacts;
import dev.quarterdeck.center.store.Ids;
import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import org.springframework.http.HttpHeaders;
import org.springframework.http.ResponseCookie;
import org.springframework.stereotype.Component;
import org.springframework.web.util.WebUtils;

/** The server's cookies. A browser shares cookies between ports, so their names hold an id of the database. */
@Component
final class Cookies {

    enum Name {
        SIGN_IN,
        BROWSER,
        OIDC
    }

    private final String serverId;

    Cookies(AccessFacts facts) {
        this.serverId = facts.agree("cookie_id", Ids.random(4));
    }

    Optional<String> read(Name name, HttpServletRequest request) {
        return Optional.ofNullable(WebUtils.getCookie(request, fullName(name))).map(Cookie::getValue);
    }

    void set(Name name, String value, Duration life, HttpServletRequest request, HttpServletResponse response) {
        // The Origin tells of HTTPS even behind a proxy whose headers are not trusted.
        boolean secure = request.isSecure()
                || requireNonNullElse(request.getHeader(HttpHeaders.ORIGIN), "").startsWith("https://");
        ResponseCookie cookie = ResponseCookie.from(fullName(name), value)
                .httpOnly(true)
                // Strict would withhold it on the way back from an identity provider, and from links to the page.
                .sameSite("Lax")
                .secure(secure)
                .path(request.getContextPath() + "/")
                .maxAge(life)
                .build();
        response.addHeader(HttpHeaders.SET_COOKIE, cookie.toString());
        response.setHeader(HttpHeaders.CACHE_CONTROL, "no-store");
    }

    void clear(Name name, HttpServletRequest request, HttpServletResponse response) {
        set(name, "", Duration.ZERO, request, response);
    }

    private String fullName(Name name) {
        return "quarterdeck_" + serverId + "_" + name.name().toLowerCase(Locale.ROOT);
    }
}
