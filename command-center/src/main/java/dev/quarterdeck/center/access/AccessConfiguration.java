package dev.quarterdeck.center.access;

import dev.quarterdeck.center.account.Callers;
import dev.quarterdeck.center.config.Credentials;
import dev.quarterdeck.center.config.ServerOptions;
import dev.quarterdeck.center.http.Problem;
import dev.quarterdeck.center.session.SessionOwners;
import java.util.List;
import org.springframework.boot.logging.LogLevel;
import org.springframework.boot.logging.LoggingSystem;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.security.authorization.AuthorizationDecision;
import org.springframework.security.web.DefaultSecurityFilterChain;
import org.springframework.security.web.FilterChainProxy;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.access.ExceptionTranslationFilter;
import org.springframework.security.web.access.intercept.AuthorizationFilter;
import org.springframework.security.web.authentication.AnonymousAuthenticationFilter;
import org.springframework.security.web.csrf.CsrfFilter;
import org.springframework.security.web.firewall.DefaultHttpFirewall;
import org.springframework.security.web.savedrequest.NullRequestCache;
import org.springframework.security.web.util.matcher.AnyRequestMatcher;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.handler.MappedInterceptor;

/**
 * Spring Security's filters, put together by hand: its auto-configuration would add sessions in memory and headers that
 * clash with the page's, and would slow the start of a server that asks for nothing.
 */
@Configuration(proxyBeanMethods = false)
class AccessConfiguration {

    /** Spring Security's usual place: after the filters for Host, Origin and CORS. */
    private static final int ORDER = -100;

    AccessConfiguration(LoggingSystem logging) {
        // Below this level Tomcat quotes a malformed URL or header, with any key or cookie that it holds.
        logging.setLogLevel("org.apache.coyote", LogLevel.WARN);
        logging.setLogLevel("org.apache.tomcat.util.http", LogLevel.WARN);
    }

    @Bean
    static Credentials credentials(ServerOptions options) {
        return Credentials.of(options);
    }

    @Bean
    static Callers callers() {
        return () -> Pass.current().caller();
    }

    @Bean
    static FilterRegistrationBean<FilterChainProxy> securityFilters(
            Gate gate, Cookies cookies, OpenStreams streams, CsrfTokens csrfTokens) {
        var filters = new FilterChainProxy(List.<SecurityFilterChain>of(
                new DefaultSecurityFilterChain(OpenRoutes::isPublic),
                new DefaultSecurityFilterChain(
                        AnyRequestMatcher.INSTANCE,
                        new PassFilter(gate, cookies, streams),
                        csrf(csrfTokens),
                        new AnonymousAuthenticationFilter("anonymous"),
                        askForCredential(),
                        new AuthorizationFilter((unused, request) -> new AuthorizationDecision(
                                Pass.find().isPresent() || OpenRoutes.servesSignIn(request))))));
        // The strict firewall refuses %, ; and encoded slashes, which files' names hold. No rule here reads such a
        // path.
        var firewall = new DefaultHttpFirewall();
        firewall.setAllowUrlEncodedSlash(true);
        filters.setFirewall(firewall);
        var registration = new FilterRegistrationBean<>(filters);
        registration.setOrder(ORDER);
        return registration;
    }

    /** Every handler mapping takes up a bean of this type, ahead of its own interceptors: that of the WebSockets too. */
    @Bean
    static MappedInterceptor routeGuard(ServerOptions options, Callers callers, SessionOwners owners) {
        return new MappedInterceptor(
                null, options.deployment().multiUser() ? new RouteGuard(callers, owners) : new HandlerInterceptor() {});
    }

    private static CsrfFilter csrf(CsrfTokens tokens) {
        var filter = new CsrfFilter(tokens);
        filter.setRequestHandler(tokens);
        filter.setRequireCsrfProtectionMatcher(CsrfTokens::isNeeded);
        filter.setAccessDeniedHandler((request, response, denial) -> Problem.of(
                        403, "The request lacks this sign-in's " + CsrfTokens.HEADER + " header. Reload the page.")
                .send(response));
        return filter;
    }

    private static ExceptionTranslationFilter askForCredential() {
        return new ExceptionTranslationFilter(
                (request, response, failure) -> Problem.of(
                                401,
                                "This server needs a credential. Sign in on its page, or send an API key in X-API-Key.")
                        .send(response),
                new NullRequestCache());
    }
}
