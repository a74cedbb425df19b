package dev.quarterdeck.center.authorization;

import dev.quarterdeck.center.config.ServerOptions;
import dev.quarterdeck.center.account.Callers;
import dev.quarterdeck.center.session.SessionOwners;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.handler.MappedInterceptor;

/** Puts the guard in place if there are several users. */
@Configuration(proxyBeanMethods = false)
class AuthorizationConfiguration {

    /** Every handler mapping takes up a bean of this type, ahead of its own interceptors: that of the WebSockets too. */
    @Bean
    MappedInterceptor routeGuard(ServerOptions options, Callers callers, SessionOwners owners) {
        return new MappedInterceptor(
                null, options.deployment().multiUser() ? new RouteGuard(callers, owners) : new HandlerInterceptor() {});
    }
}
