package dev.quarterdeck.center.theme;

import dev.quarterdeck.api.host.ConfigFolder;
import dev.quarterdeck.center.cluster.SharedConfig;
import java.util.Optional;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

@Configuration(proxyBeanMethods = false)
class ThemeFilesConfiguration {

    @Bean
    ThemeFiles themeFiles(ConfigFolder folder, Optional<SharedConfig> shared) {
        return shared.<ThemeFiles>map(SharedThemeFiles::new)
                .orElseGet(() -> new LocalThemeFiles(folder.resolve("themes")));
    }
}
