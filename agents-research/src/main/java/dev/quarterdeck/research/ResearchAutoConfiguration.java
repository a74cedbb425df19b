package dev.quarterdeck.research;

import dev.quarterdeck.api.PromptSection;
import dev.quarterdeck.api.host.Settings;
import dev.quarterdeck.api.host.SettingsSection;
import dev.quarterdeck.api.host.TextStore;
import dev.quarterdeck.web.PageReader;
import dev.quarterdeck.web.WebSearch;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.context.annotation.Bean;

/** Adds the research agent and the {@code research} settings to a server. */
@AutoConfiguration
public class ResearchAutoConfiguration {
    @Bean
    SettingsSection<ResearchSettings> researchSettings() {
        return ResearchSettings.SECTION;
    }

    @Bean
    ResearchAgent researchAgent(
            Settings settings,
            WebSearch search,
            PageReader reader,
            TextStore texts,
            ObjectProvider<PromptSection> sections) {
        return new ResearchAgent(settings, search, reader, texts, sections);
    }
}
