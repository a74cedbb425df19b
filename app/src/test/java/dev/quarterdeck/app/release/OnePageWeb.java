package dev.quarterdeck.app.release;

import dev.quarterdeck.web.Page;
import dev.quarterdeck.web.PageReader;
import dev.quarterdeck.web.SearchResult;
import dev.quarterdeck.web.WebSearch;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.springframework.beans.factory.support.BeanDefinitionRegistryPostProcessor;
import org.springframework.beans.factory.support.RootBeanDefinition;

/** Takes the place of search and fetching, and counts their uses. */
final class OnePageWeb implements WebSearch, PageReader {

    static final String QUOTE = "The spring tide reaches 4.2 metres at the north quay.";

    private static final String URL = "https://harbour.example/tides";

    private final AtomicInteger uses = new AtomicInteger();

    BeanDefinitionRegistryPostProcessor asBean() {
        var bean = new RootBeanDefinition(OnePageWeb.class, () -> this);
        bean.setPrimary(true);
        return registry -> registry.registerBeanDefinition("onePageWeb", bean);
    }

    int uses() {
        return uses.get();
    }

    @Override
    public SearchResult search(String query, int maxResults) {
        uses.incrementAndGet();
        return new SearchResult.Found(List.of(new SearchResult.Hit("Tides", URL, "")));
    }

    @Override
    public Page read(String url) {
        uses.incrementAndGet();
        return new Page(url, "Tides", "# Tides\n\n" + QUOTE + "\n\n" + "Moor with slack lines. ".repeat(20));
    }

    @Override
    public Page read(String name, byte[] content) {
        throw new UnsupportedOperationException(name);
    }
}
