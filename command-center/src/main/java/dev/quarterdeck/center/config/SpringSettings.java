package dev.quarterdeck.center.config;

import java.util.HashMap;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.env.StandardEnvironment;
import org.springframework.web.context.support.StandardServletEnvironment;

/** Spring's configuration. It comes from the options alone, so nothing meant for another program can move the server. */
public final class SpringSettings {

    /** Each would cost time at every start. The first two would look through every method of every bean. */
    private static final List<String> UNUSED_CONFIGURATIONS = Stream.of(
                    "autoconfigure.aop.Aop",
                    "transaction.autoconfigure.Transaction",
                    "transaction.autoconfigure.TransactionManagerCustomization",
                    "persistence.autoconfigure.PersistenceExceptionTranslation",
                    "jdbc.autoconfigure.DataSource",
                    "jdbc.autoconfigure.DataSourceInitialization",
                    "jdbc.autoconfigure.DataSourceTransactionManager",
                    "websocket.autoconfigure.servlet.WebSocketMessaging",
                    "autoconfigure.info.ProjectInfo",
                    "autoconfigure.task.TaskScheduling")
            .map(name -> "org.springframework.boot." + name + "AutoConfiguration")
            .toList();

    private SpringSettings() {}

    public static ConfigurableEnvironment of(ServerOptions options) {
        var values = new HashMap<String, Object>();
        values.put("spring.config.location", "optional:classpath:/application.properties");
        values.put("spring.main.banner-mode", "off");
        values.put("spring.main.keep-alive", true);
        values.put("spring.threads.virtual.enabled", true);
        values.put("logging.threshold.console", "OFF");
        values.put("spring.autoconfigure.exclude", UNUSED_CONFIGURATIONS);

        values.put("server.address", options.host());
        values.put("server.port", options.port());
        values.put("server.servlet.context-path", options.deployment().basePath());
        // A proxy need not say under which address it was reached.
        values.put("server.tomcat.use-relative-redirects", true);
        // ReverseProxy reads forwarded headers, from the proxies that are named and no others.
        values.put("server.forward-headers-strategy", "none");
        // Event streams never end by themselves, and unfinished runs resume at the next start.
        values.put("server.shutdown", "immediate");
        values.put("server.compression.enabled", true);
        values.put(
                "server.compression.mime-types",
                "text/html,text/css,text/javascript,application/javascript,image/svg+xml");
        // Browsers share cookies between all ports of localhost, so other programs' cookies arrive here too.
        values.put("server.max-http-request-header-size", "64KB");
        values.put("spring.mvc.formcontent.filter.enabled", false);
        values.put("spring.mvc.servlet.load-on-startup", 1);
        values.put("spring.web.resources.add-mappings", false);
        // The API is described when someone first asks.
        values.put("springdoc.api-docs.enabled", false);

        UploadLimit uploads = UploadLimit.of(options);
        values.put("spring.servlet.multipart.max-file-size", uploads.fileBytes());
        values.put("spring.servlet.multipart.max-request-size", uploads.requestBytes());
        values.put("spring.servlet.multipart.resolve-lazily", true);
        values.put("server.tomcat.max-part-count", UploadLimit.FILES + 1);
        values.put("server.tomcat.max-part-header-size", "8KB");
        // Most clients read the refusal only after they have sent everything; a reset would hide it.
        values.put("server.tomcat.max-swallow-size", -1);

        Monitoring monitoring = Monitoring.of(options);
        values.put("quarterdeck.metrics", monitoring.metrics());
        values.put("quarterdeck.traces", monitoring.traces());
        values.put("quarterdeck.monitoring", monitoring.metrics() || monitoring.traces());
        values.put("quarterdeck.space", !Space.hosts(options.environment()).isEmpty());

        var environment = new StandardServletEnvironment();
        environment.getPropertySources().remove(StandardEnvironment.SYSTEM_ENVIRONMENT_PROPERTY_SOURCE_NAME);
        environment.getPropertySources().addFirst(new MapPropertySource("options", values));
        return environment;
    }
}
