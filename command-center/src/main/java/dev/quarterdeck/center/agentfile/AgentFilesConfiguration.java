package dev.quarterdeck.center.agentfile;

import dev.quarterdeck.api.host.ConfigFolder;
import dev.quarterdeck.center.cluster.SharedConfig;
import java.util.Optional;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

@Configuration(proxyBeanMethods = false)
class AgentFilesConfiguration {

    @Bean
    AgentFiles agentFiles(ConfigFolder folder, Optional<SharedConfig> shared) {
        return shared.<AgentFiles>map(SharedAgentFiles::new).orElseGet(() -> new LocalAgentFiles(folder));
    }
}
