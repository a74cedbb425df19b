package dev.quarterdeck.center.origin;

import dev.quarterdeck.center.config.ServerOptions;
import dev.quarterdeck.center.config.WebOrigin;
import dev.quarterdeck.center.http.Problem;
import dev.quarterdeck.center.http.Requests;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpHeaders;
import org.springframework.stereotype.Component;
import org.springframework.web.filter.OncePerRequestFilter;

/**
 * Keeps other websites from driving the server through the user's browser. It runs before sign-in, routing and any
 * protocol upgrade. Programs such as curl send no Origin, and pass.
 */
@Component
@Order(Ordered.HIGHEST_PRECEDENCE + 2)
final class OwnOriginFilter extends OncePerRequestFilter {

    /** Where a link on another site, or a sign-in provider's redirect, may lead. */
    private static final Pattern ENTRANCES = Pattern.compile("/|/index\\.html|/docs|/api/access/oidc/callback");

    private static final String FOREIGN = "Requests from other websites are refused, because this server runs code. ";

    private final OwnAddresses own;
    private final CrossOrigin others;

    OwnOriginFilter(ServerOptions options) {
        this.own = new OwnAddresses(options);
        this.others = new CrossOrigin(options.deployment().allowedOrigins());
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        others.markAsVarying(response);
        List<String> sent = Collections.list(request.getHeaders(HttpHeaders.ORIGIN));
        Optional<WebOrigin> origin = sent.size() == 1 ? WebOrigin.parse(sent.getFirst()) : Optional.empty();
        boolean foreign = !sent.isEmpty()
                && origin.filter(page -> own.isOwnPage(page, request)).isEmpty();
        if (!own.answersTo(request.getServerName())) {
            refuse(
                    response,
                    "The Host header names another server. If this one is meant to be reached as "
                            + request.getServerName() + ", start it with that name in --allow-host.");
        } else if (!foreign && (!isCrossSite(request) || followsLinkToEntrance(request))) {
            chain.doFilter(vetted(request), response);
        } else if (origin.filter(others::allows).isPresent()) {
            others.serve(
                    request, response, (passed, reply) -> chain.doFilter(vetted((HttpServletRequest) passed), reply));
        } else {
            refuse(
                    response,
                    FOREIGN
                            + origin.map(page -> "If " + page
                                            + " is its address at a proxy, start it with --allow-host "
                                            + page.authority() + ". For a page of your own there, use --allow-origin.")
                                    .orElse("Use Quarterdeck's own page, or a client that is not a browser."));
        }
    }

    /** Spring would check a WebSocket's origin again, knowing nothing of proxies or allowed origins. */
    private static HttpServletRequest vetted(HttpServletRequest request) {
        return request.getHeader(HttpHeaders.UPGRADE) == null
                ? request
                : new WithoutHeader(request, HttpHeaders.ORIGIN);
    }

    /** Catches images, scripts and links, which carry no Origin. Another port of localhost counts as "same-site". */
    private static boolean isCrossSite(HttpServletRequest request) {
        String site = request.getHeader("Sec-Fetch-Site");
        return site != null && !site.equals("same-origin") && !site.equals("none");
    }

    private static boolean followsLinkToEntrance(HttpServletRequest request) {
        return request.getMethod().equals("GET")
                && "navigate".equals(request.getHeader("Sec-Fetch-Mode"))
                && ENTRANCES.matcher(Requests.route(request)).matches();
    }

    private static void refuse(HttpServletResponse response, String reason) throws IOException {
        Problem.of(403, reason).send(response);
    }
}
