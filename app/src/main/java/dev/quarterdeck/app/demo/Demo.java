package dev.quarterdeck.app.demo;

import static java.util.Objects.requireNonNull;

import dev.quarterdeck.api.SessionFiles;
import dev.quarterdeck.api.host.SessionListener;
import dev.quarterdeck.center.CommandCenter;
import dev.quarterdeck.center.config.ServerOptions;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.springframework.beans.factory.support.BeanDefinitionRegistryPostProcessor;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.context.ConfigurableApplicationContext;

/** Starts a server that can show the demo, in which every call goes to a scripted model. */
public final class Demo {

    private static final Duration PER_WORD = Duration.ofMillis(45);

    private Demo() {}

    /** The folder that stands for the config folder, so that the user's settings and sessions stay untouched. */
    public static Path folderIn(Path configDir) {
        return configDir.resolve("demo");
    }

    /** Closing the context stops the scripted model too. */
    public static ConfigurableApplicationContext start(ServerOptions options) {
        return start(options, PER_WORD);
    }

    static ConfigurableApplicationContext start(ServerOptions options, Duration perWord) {
        BeanDefinitionRegistryPostProcessor standIns = registry -> {
            for (Class<?> type :
                    List.of(DemoSwitch.class, DemoRoutes.class, DemoCatalog.class, DemoWeb.class, SampleTable.class)) {
                var bean = new RootBeanDefinition(type);
                bean.setPrimary(true);
                registry.registerBeanDefinition(type.getName(), bean);
            }
        };
        return CommandCenter.start(options, standIns, new DemoScript(perWord));
    }

    record SampleTable(DemoSwitch demo) implements SessionListener {

        @Override
        public void created(String sessionId, SessionFiles files) throws IOException {
            if (!demo.isOn()) {
                return;
            }
            try (InputStream table = requireNonNull(Demo.class.getResourceAsStream("sales.csv"))) {
                files.write("data/sales.csv", table);
            }
        }
    }
}
