package dev.quarterdeck.center.trash;

import dev.quarterdeck.center.session.SessionStore;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import org.springframework.http.server.PathContainer;
import org.springframework.stereotype.Component;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.util.ServletRequestPathUtils;
import org.springframework.web.util.pattern.PathPattern;
import org.springframework.web.util.pattern.PathPatternParser;

/** Hides a deleted session from every route below it, also from those that only look at its folder. */
@Component
final class TrashGuard implements WebMvcConfigurer, HandlerInterceptor {

    static final String RESTORE = "/api/sessions/{id}/restore";
    private static final PathPattern BELOW_SESSION =
            PathPatternParser.defaultInstance.parse("/api/sessions/{id}/{route}/**");

    private final Trash trash;

    TrashGuard(Trash trash) {
        this.trash = trash;
    }

    @Override
    public void addInterceptors(InterceptorRegistry registry) {
        registry.addInterceptor(this)
                .addPathPatterns(BELOW_SESSION.getPatternString())
                .excludePathPatterns(RESTORE);
    }

    @Override
    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
        PathContainer path =
                ServletRequestPathUtils.getParsedRequestPath(request).pathWithinApplication();
        PathPattern.PathMatchInfo match = BELOW_SESSION.matchAndExtract(path);
        String id = match == null ? null : match.getUriVariables().get("id");
        if (id != null && trash.holds(id)) {
            throw SessionStore.notFound(id);
        }
        return true;
    }
}
