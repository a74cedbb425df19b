package dev.quarterdeck.center.http;

import static java.util.Objects.requireNonNullElse;

import dev.quarterdeck.center.config.Deployment;
import dev.quarterdeck.center.config.ServerOptions;
import dev.quarterdeck.center.config.WebOrigin;
import jakarta.servlet.ServletException;
import java.io.IOException;
import java.util.Set;
import org.apache.catalina.Globals;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.apache.catalina.valves.RemoteIpValve;
import org.apache.catalina.valves.ValveBase;
import org.springframework.boot.tomcat.servlet.TomcatServletWebServerFactory;
import org.springframework.boot.web.server.WebServerFactoryCustomizer;
import org.springframework.http.HttpHeaders;
import org.springframework.stereotype.Component;

/** Fits the server behind a proxy. This happens ahead of all filters, which see a request as its client made it. */
@Component
final class ReverseProxy implements WebServerFactoryCustomizer<TomcatServletWebServerFactory> {

    private static final String FORWARDED_HOST = "X-Forwarded-Host";
    private static final String FORWARDED_PORT = "X-Forwarded-Port";

    private final Deployment deployment;

    ReverseProxy(ServerOptions options) {
        this.deployment = options.deployment();
    }

    @Override
    public void customize(TomcatServletWebServerFactory factory) {
        if (!deployment.trustedProxies().isEmpty()) {
            var forwarded = new RemoteIpValve();
            forwarded.setInternalProxies(String.join(",", deployment.trustedProxies()));
            forwarded.setHostHeader(FORWARDED_HOST);
            forwarded.setPortHeader(FORWARDED_PORT);
            factory.addEngineValves(forwarded, new PortOfHost());
        }
        if (!deployment.basePath().isEmpty()) {
            factory.addEngineValves(new OutsideBasePath(deployment.basePath()));
        }
    }

    /** Tomcat takes a forwarded request to be for port 80 or 443 even if its host names another. */
    private static final class PortOfHost extends ValveBase {

        PortOfHost() {
            super(true);
        }

        @Override
        public void invoke(Request request, Response response) throws IOException, ServletException {
            if (request.getAttribute(Globals.REQUEST_FORWARDED_ATTRIBUTE) != null
                    && request.getHeader(FORWARDED_PORT) == null) {
                String host = requireNonNullElse(
                        request.getHeader(FORWARDED_HOST), requireNonNullElse(request.getHeader(HttpHeaders.HOST), ""));
                WebOrigin.parse(request.getScheme() + "://" + host)
                        .ifPresent(origin -> request.setServerPort(origin.port()));
            }
            getNext().invoke(request, response);
        }
    }

    private static final class OutsideBasePath extends ValveBase {

        /** A container's health check cannot know the base path. */
        private static final Set<String> PROBES = Set.of("/health", "/health/ready");

        private final String basePath;

        OutsideBasePath(String basePath) {
            super(true);
            this.basePath = basePath;
        }

        @Override
        public void invoke(Request request, Response response) throws IOException, ServletException {
            if (request.getContext() != null || response.isError()) {
                getNext().invoke(request, response);
            } else if (PROBES.contains(request.getRequestURI())) {
                response.setStatus(307);
                response.setHeader(HttpHeaders.LOCATION, basePath + request.getRequestURI());
            } else {
                // No redirect: behind a proxy that strips the prefix it would never end.
                Problem.of(
                                404,
                                "Quarterdeck is served under " + basePath + "/. Open that path; a proxy must pass"
                                        + " it on, not strip it.")
                        .send(response);
            }
        }
    }
}
