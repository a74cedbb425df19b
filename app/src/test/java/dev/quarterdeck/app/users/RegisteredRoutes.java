package dev.quarterdeck.app.users;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ApplicationListener;
import org.springframework.context.event.ContextRefreshedEvent;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.function.support.RouterFunctionMapping;
import org.springframework.web.servlet.handler.AbstractUrlHandlerMapping;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.RequestMappingInfoHandlerMapping;
import org.springframework.web.socket.server.support.WebSocketHandlerMapping;

/** As a bean of a server, lists all that Spring would hand a request to. */
final class RegisteredRoutes implements ApplicationListener<ContextRefreshedEvent> {

    static final String SOCKET = "WS";

    record Route(String method, String pattern, boolean takesForm) {

        String name() {
            return method + " " + pattern;
        }
    }

    private @Nullable ApplicationContext context;

    @Override
    public void onApplicationEvent(ContextRefreshedEvent event) {
        if (context == null) {
            context = event.getApplicationContext();
        }
    }

    ApplicationContext context() {
        return requireNonNull(context);
    }

    List<Route> all() {
        return context().getBeansOfType(HandlerMapping.class).values().stream()
                .flatMap(RegisteredRoutes::routesOf)
                .sorted(Comparator.comparing(Route::name))
                .toList();
    }

    private static Stream<Route> routesOf(HandlerMapping mapping) {
        return switch (mapping) {
            case RequestMappingInfoHandlerMapping methods ->
                methods.getHandlerMethods().keySet().stream().flatMap(RegisteredRoutes::routesOf);
            case AbstractUrlHandlerMapping urls ->
                urls.getHandlerMap().keySet().stream()
                        .map(path -> new Route(urls instanceof WebSocketHandlerMapping ? SOCKET : "GET", path, false));
            case RouterFunctionMapping functions when functions.getRouterFunction() == null -> Stream.empty();
            default -> throw new AssertionError("The routes of " + mapping + " cannot be listed");
        };
    }

    private static Stream<Route> routesOf(RequestMappingInfo info) {
        Set<RequestMethod> methods = info.getMethodsCondition().getMethods();
        boolean form = info.getConsumesCondition().getConsumableMediaTypes().contains(MediaType.MULTIPART_FORM_DATA);
        return (methods.isEmpty() ? Stream.of(RequestMethod.GET, RequestMethod.POST) : methods.stream())
                .flatMap(method -> info.getPatternValues().stream().map(path -> new Route(method.name(), path, form)));
    }
}
