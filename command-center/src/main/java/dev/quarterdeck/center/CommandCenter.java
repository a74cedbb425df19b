package dev.quarterdeck.center;

import dev.quarterdeck.api.host.ServerEnvironment;
import dev.quarterdeck.center.config.Credentials;
import dev.quarterdeck.center.config.Logs;
import dev.quarterdeck.center.config.Preflight;
import dev.quarterdeck.center.config.ServerOptions;
import dev.quarterdeck.center.config.SpringSettings;
import dev.quarterdeck.center.config.WorkspaceLock;
import dev.quarterdeck.center.json.Json;
import dev.quarterdeck.center.snapshot.BucketSync;
import dev.quarterdeck.center.store.Sqlite;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.webmvc.autoconfigure.error.ErrorMvcAutoConfiguration;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.support.GenericApplicationContext;
import tools.jackson.databind.json.JsonMapper;

/** The server, with every module that is on the class path. */
@Configuration(proxyBeanMethods = false)
@EnableAutoConfiguration(exclude = ErrorMvcAutoConfiguration.class)
public final class CommandCenter {

    private CommandCenter() {}

    /**
     * Starts a server and returns when it is ready. Closing the context stops it.
     *
     * @param extraBeans agents, tools or other beans beyond those of the modules
     * @throws ProblemException if something that the user can put right stands in the way
     */
    public static ConfigurableApplicationContext start(ServerOptions options, Object... extraBeans) {
        boolean usesBucket = !options.demo() && !options.variable("HF_BUCKET").isEmpty();
        WorkspaceLock lock = Preflight.check(options);
        try {
            var application = new SpringApplication(CommandCenter.class);
            application.addPrimarySources(Components.ALL);
            application.setEnvironment(SpringSettings.of(options));
            application.addInitializers((GenericApplicationContext context) -> {
                var beans = context.getDefaultListableBeanFactory();
                // Beans are destroyed in reverse order, so these two outlast all others.
                beans.registerDisposableBean("workspaceLock", lock::close);
                beans.registerDisposableBean("logs", new Logs(options, lock.seat())::close);
                // Only now, since the driver logs.
                Sqlite.loadAhead(options);
                beans.registerSingleton("seat", lock.seat());
                beans.registerSingleton("serverOptions", options);
                if (usesBucket) {
                    BucketSync sync = BucketSync.restore(options);
                    beans.registerSingleton("bucketSync", sync);
                    // So the last sync comes after the last write, while the workspace is still locked.
                    beans.registerDisposableBean("bucketSync", sync::close);
                }
                for (int i = 0; i < extraBeans.length; i++) {
                    beans.registerSingleton("extraBean" + i, extraBeans[i]);
                }
            });
            ConfigurableApplicationContext server = application.run();
            if (usesBucket) {
                server.getBean(BucketSync.class).begin();
            }
            return server;
        } catch (RuntimeException e) {
            lock.close();
            throw Preflight.explain(e, options);
        }
    }

    @Bean
    static ServerEnvironment serverEnvironment(ServerOptions options) {
        var variables = Credentials.withheldFrom(options.environment());
        return () -> variables;
    }

    @Bean
    static JsonMapper jsonMapper() {
        return Json.MAPPER;
    }
}
