package dev.quarterdeck.center.plugin;

import dev.quarterdeck.api.ProblemException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.http.server.PathContainer;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;
import org.springframework.web.util.pattern.PathPatternParser;

/** The routes of one jar's controllers. */
final class JarRoutes {

    private static final String PREFIX = "/api/";

    private final Map<RequestMappingInfo, HandlerMethod> routes;

    JarRoutes(PluginContext plugin) {
        var finder = new RequestMappingHandlerMapping();
        finder.setApplicationContext(plugin.spring());
        finder.afterPropertiesSet();
        this.routes = finder.getHandlerMethods();
    }

    /** Spring refuses only an identical route; one that is merely more specific would silently take over. */
    void requireFreeIn(RequestMappingHandlerMapping server) {
        for (Route route : flatten(routes.keySet())) {
            if (!route.path().startsWith(PREFIX)) {
                throw ProblemException.invalid("Its route " + route + " must begin with " + PREFIX + ".");
            }
            for (Route taken : flatten(server.getHandlerMethods().keySet())) {
                if (route.overlaps(taken)) {
                    throw ProblemException.conflict(
                            "Its route " + route + " clashes with " + taken + ". Give it another path.");
                }
            }
        }
    }

    void addTo(RequestMappingHandlerMapping server) {
        routes.forEach((mapping, handler) ->
                server.registerMapping(mapping, handler.createWithResolvedBean().getBean(), handler.getMethod()));
    }

    List<String> names() {
        return flatten(routes.keySet()).stream().map(Route::toString).sorted().toList();
    }

    private static List<Route> flatten(Set<RequestMappingInfo> mappings) {
        return mappings.stream()
                .flatMap(mapping -> mapping.getPatternValues().stream()
                        .map(path -> new Route(mapping.getMethodsCondition().getMethods(), path)))
                .toList();
    }

    /** @param methods empty for all */
    private record Route(Set<RequestMethod> methods, String path) {

        boolean overlaps(Route other) {
            boolean sameMethod =
                    methods.isEmpty() || other.methods.isEmpty() || !Collections.disjoint(methods, other.methods);
            return sameMethod && other.path.startsWith(PREFIX) && (covers(other) || other.covers(this));
        }

        private boolean covers(Route other) {
            return PathPatternParser.defaultInstance.parse(path).matches(PathContainer.parsePath(other.path));
        }

        @Override
        public String toString() {
            return String.join(
                    " ",
                    Stream.concat(methods.stream().map(RequestMethod::name), Stream.of(path))
                            .toList());
        }
    }
}
