package dev.quarterdeck.center.host;

import dev.quarterdeck.api.host.ConfigFolder;
import dev.quarterdeck.center.config.ServerOptions;
import java.nio.file.Path;
import org.springframework.stereotype.Component;

/** Shows modules the folder of {@code --config-dir}. */
@Component
final class PublicConfigFolder implements ConfigFolder {

    private final ServerOptions options;

    PublicConfigFolder(ServerOptions options) {
        this.options = options;
    }

    @Override
    public Path resolve(String name) {
        return options.configDir().toAbsolutePath().resolve(name);
    }
}
