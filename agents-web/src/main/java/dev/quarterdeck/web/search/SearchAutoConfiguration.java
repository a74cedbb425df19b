package dev.quarterdeck.web.search;

import dev.quarterdeck.api.host.ProxyRules;
import dev.quarterdeck.api.host.ServerEnvironment;
import dev.quarterdeck.api.host.Settings;
import dev.quarterdeck.api.host.SettingsSection;
import dev.quarterdeck.web.SearchEngine;
import dev.quarterdeck.web.WebSearch;
import java.time.Duration;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.context.annotation.Bean;

/** Adds web search to a server. */
@AutoConfiguration
public class SearchAutoConfiguration {
    @Bean
    static SettingsSection<SearchSettings> searchSettings() {
        return SearchSettings.SECTION;
    }

    @Bean
    @ConditionalOnMissingBean
    WebSearch webSearch(
            Settings settings,
            ServerEnvironment environment,
            ProxyRules proxies,
            ObjectProvider<SearchEngine> engines) {
        return new ProviderChain(
                engines,
                () -> settings.get(SearchSettings.SECTION).accounts(environment),
                proxies,
                Duration.ofSeconds(15));
    }
}
