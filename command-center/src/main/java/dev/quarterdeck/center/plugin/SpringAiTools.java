package dev.quarterdeck.center.plugin;

import dev.quarterdeck.api.Tool;
import dev.quarterdeck.api.ToolSource;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.ai.support.ToolCallbacks;
import org.springframework.ai.tool.ToolCallback;
import org.springframework.ai.tool.ToolCallbackProvider;
import org.springframework.aop.support.AopUtils;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.core.annotation.AnnotationUtils;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;
import org.springframework.util.ReflectionUtils;

/** The Spring AI tools among the server's own beans: those of a module on the class path, or of a test. */
@Component
@Order(0)
final class SpringAiTools implements ToolSource {

    private static final Logger LOG = LoggerFactory.getLogger(SpringAiTools.class);

    private final ConfigurableListableBeanFactory beans;
    private volatile @Nullable List<Tool<?>> found;

    SpringAiTools(ConfigurableListableBeanFactory beans) {
        this.beans = beans;
    }

    /** The tools that a bean is, provides or has as methods; sorted, as reflection gives methods in any order. */
    static List<Tool<?>> of(Object bean) {
        ToolCallback[] callbacks = switch (bean) {
            case ToolCallback callback -> new ToolCallback[] {callback};
            case ToolCallbackProvider provider -> provider.getToolCallbacks();
            default -> hasToolMethods(bean) ? ToolCallbacks.from(bean) : new ToolCallback[0];
        };
        return Stream.of(callbacks)
                .<Tool<?>>map(CallbackTool::new)
                .sorted(Comparator.comparing(Tool::name))
                .toList();
    }

    private static boolean hasToolMethods(Object bean) {
        Class<?> type = AopUtils.getTargetClass(bean);
        // Some of Spring's beans have methods that name classes which are not there.
        return !type.getName().startsWith("org.springframework.")
                && Stream.of(ReflectionUtils.getDeclaredMethods(type))
                        .anyMatch(method -> AnnotationUtils.findAnnotation(
                                        method, org.springframework.ai.tool.annotation.Tool.class)
                                != null);
    }

    @Override
    public String name() {
        return "module";
    }

    /** Looks at the first use, to keep the reflection out of the server's start. */
    @Override
    public List<Tool<?>> tools() {
        List<Tool<?>> known = found;
        return known != null ? known : search();
    }

    @Override
    public void refresh() {
        search();
    }

    private List<Tool<?>> search() {
        var tools = new ArrayList<Tool<?>>();
        for (String name : beans.getSingletonNames()) {
            Object bean = beans.getSingleton(name);
            try {
                tools.addAll(bean == null ? List.of() : of(bean));
            } catch (RuntimeException | LinkageError e) {
                LOG.error("Left out the tools of the bean {}", name, e);
            }
        }
        List<Tool<?>> result = List.copyOf(tools);
        found = result;
        return result;
    }
}
