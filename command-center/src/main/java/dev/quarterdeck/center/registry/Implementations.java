package dev.quarterdeck.center.registry;

import org.springframework.core.DecoratingProxy;
import org.springframework.util.ClassUtils;

/** Finds the class that an agent's or a tool's author wrote. A proxy's own name differs from one start to the next. */
public final class Implementations {

    private Implementations() {}

    public static Class<?> of(Object bean) {
        return ClassUtils.getUserClass(
                switch (bean) {
                    case AgentSource.Defined data -> data.code();
                    case DescribedAgent described -> of(described.bean());
                    case DecoratingProxy proxy -> proxy.getDecoratedClass();
                    default -> bean.getClass();
                });
    }
}
