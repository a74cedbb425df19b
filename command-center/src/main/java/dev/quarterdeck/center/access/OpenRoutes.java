package dev.quarterdeck.center.access;

import dev.quarterdeck.center.http.Requests;
import jakarta.servlet.http.HttpServletRequest;
import java.util.regex.Pattern;

/** All that can be reached without a credential. Paths are matched as they were sent, so no encoding widens them. */
final class OpenRoutes {

    private static final Pattern PUBLIC =
            Pattern.compile("/?|/index\\.html|/favicon\\.svg|/assets(/[\\w-][\\w.-]*){1,4}|/health(/ready)?");
    private static final Pattern SIGNING_IN =
            Pattern.compile("/api/access(/sign-in|/sign-out|/oidc|/oidc/callback)?|/api/themes/current\\.css");

    private OpenRoutes() {}

    /** The same for everybody, and served even while the database is down. */
    static boolean isPublic(HttpServletRequest request) {
        return PUBLIC.matcher(Requests.route(request)).matches();
    }

    static boolean servesSignIn(HttpServletRequest request) {
        return SIGNING_IN.matcher(Requests.route(request)).matches();
    }
}
