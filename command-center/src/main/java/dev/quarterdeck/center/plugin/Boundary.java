package dev.quarterdeck.center.plugin;

import dev.quarterdeck.api.Agent;
import dev.quarterdeck.api.Dispensable;
import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.center.registry.Implementations;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.core.DecoratingProxy;

/**
 * Stands between the server and a plug-in's bean. Calls run with the jar's class loader as the thread's, where bundled
 * libraries look for their services and resources, and a class that turns out to be missing is blamed on the jar.
 * The failure of a {@link Dispensable} method goes no further than the log.
 */
final class Boundary implements InvocationHandler {

    private static final Logger LOG = LoggerFactory.getLogger(Boundary.class);

    private final Object bean;
    private final PluginContext plugin;

    private Boundary(Object bean, PluginContext plugin) {
        this.bean = bean;
        this.plugin = plugin;
    }

    /** The result has this role alone, so that the server does not find a bean in two roles twice. */
    static <T> T around(Object bean, Class<T> type, PluginContext plugin) {
        return type.cast(Proxy.newProxyInstance(
                type.getClassLoader(), new Class<?>[] {type, DecoratingProxy.class}, new Boundary(bean, plugin)));
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // The bean would not know its proxy.
    public @Nullable Object invoke(Object proxy, Method method, @Nullable Object[] arguments) throws Throwable {
        if (method.getName().equals("equals") && method.getDeclaringClass() == Object.class) {
            return proxy == arguments[0];
        }
        if (method.getDeclaringClass() == DecoratingProxy.class) {
            return Implementations.of(bean);
        }
        Thread thread = Thread.currentThread();
        ClassLoader before = thread.getContextClassLoader();
        thread.setContextClassLoader(plugin.loader());
        boolean dispensable = method.isAnnotationPresent(Dispensable.class);
        try {
            Object result = method.invoke(bean, arguments);
            if (result != null && method.getReturnType() == Agent.class) {
                return around(result, Agent.class, plugin);
            }
            return result == null && dispensable ? nothing(method) : result;
        } catch (InvocationTargetException e) {
            if (dispensable) {
                LOG.warn(
                        "The plug-in {} failed in {}.{}, and the server goes on without it",
                        plugin.fileName(),
                        Implementations.of(bean).getName(),
                        method.getName(),
                        e.getTargetException());
                return nothing(method);
            }
            if (e.getTargetException() instanceof LinkageError error) {
                throw ProblemException.unavailable("The plug-in " + plugin.fileName() + " failed. " + Causes.of(error));
            }
            throw e.getTargetException();
        } finally {
            thread.setContextClassLoader(before);
        }
    }

    /** A proxy drops what is returned for a void method. */
    private static Object nothing(Method method) {
        return method.getReturnType() == boolean.class ? false : "";
    }
}
