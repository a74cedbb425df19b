package dev.quarterdeck.center.plugin;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.api.ToolSource;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.jar.JarFile;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.ApplicationEvent;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.PayloadApplicationEvent;
import org.springframework.context.annotation.AnnotatedBeanDefinitionReader;
import org.springframework.context.support.GenericApplicationContext;

/**
 * One jar's beans, in a class loader and a Spring context of their own. They see the server's classes and beans, but
 * the server's start does not depend on them, so a jar can fail alone.
 */
final class PluginContext implements AutoCloseable {

    private static final Logger LOG = LoggerFactory.getLogger(PluginContext.class);

    private final Path file;
    private final URLClassLoader loader;
    private final GenericApplicationContext context = new GenericApplicationContext();

    private PluginContext(Path file, ConfigurableApplicationContext server) throws IOException {
        this.file = file;
        // Not the thread's loader: in the executable jar only this one is sure to see the nested libraries.
        this.loader = new URLClassLoader(new URL[] {file.toUri().toURL()}, PluginContext.class.getClassLoader());
        context.setClassLoader(loader);
        context.setEnvironment(server.getEnvironment());
        context.setAllowBeanDefinitionOverriding(false);
        // A parent context would also get this one's events, and take its closing for the server's.
        context.getBeanFactory().setParentBeanFactory(server.getBeanFactory());
        context.addApplicationListener((ApplicationEvent event) -> {
            if (event instanceof PayloadApplicationEvent<?> carrier
                    && carrier.getPayload() instanceof ToolSource.Changed changed) {
                server.publishEvent(changed);
            }
        });
    }

    /** @throws ExecutionException with whatever the jar's code threw */
    static PluginContext start(Path file, ConfigurableApplicationContext server, Duration patience)
            throws IOException, ExecutionException, InterruptedException {
        if (!Files.isRegularFile(file)) {
            throw ProblemException.invalid(
                    Files.isDirectory(file) ? "It is a folder, not a jar." : "It is no file, or a link to none.");
        }
        var plugin = new PluginContext(file, server);
        var started = new CompletableFuture<PluginContext>();
        Thread starter = Thread.ofPlatform().daemon().name("plugin-start").unstarted(() -> plugin.refresh(started));
        starter.setContextClassLoader(plugin.loader);
        starter.start();
        try {
            return started.get(patience.toMillis(), TimeUnit.MILLISECONDS);
        } catch (TimeoutException e) {
            var unused = started.thenAccept(PluginContext::close);
            starter.interrupt();
            throw ProblemException.unavailable(
                    "It did not start within " + patience.toSeconds() + " s. Move slow work out of its constructors.");
        }
    }

    private void refresh(CompletableFuture<PluginContext> started) {
        try (var jar = new JarFile(file.toFile())) {
            new PluginJar(jar, loader).beanClasses().forEach(new AnnotatedBeanDefinitionReader(context)::register);
            context.refresh();
            started.complete(this);
        } catch (Throwable thrown) {
            close();
            started.completeExceptionally(thrown);
        }
    }

    String fileName() {
        return String.valueOf(file.getFileName());
    }

    ClassLoader loader() {
        return loader;
    }

    ConfigurableApplicationContext spring() {
        return context;
    }

    <T> List<T> beans(Class<T> type) {
        return List.copyOf(context.getBeansOfType(type).values());
    }

    /** By name, without those that Spring gives every context. */
    Map<String, Object> declaredBeans() {
        var beans = new LinkedHashMap<>(context.getBeansOfType(Object.class));
        beans.keySet().removeIf(name -> !context.containsBeanDefinition(name));
        return beans;
    }

    @Override
    public void close() {
        try (loader) {
            context.close();
        } catch (IOException | RuntimeException | LinkageError e) {
            LOG.warn("The plug-in {} did not close cleanly", fileName(), e);
        }
    }
}
