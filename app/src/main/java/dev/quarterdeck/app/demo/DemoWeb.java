package dev.quarterdeck.app.demo;

import dev.quarterdeck.web.Page;
import dev.quarterdeck.web.PageReader;
import dev.quarterdeck.web.SearchResult;
import dev.quarterdeck.web.WebSearch;

/** The bundled pages while the demo is on, and the real web otherwise. */
final class DemoWeb implements WebSearch, PageReader {

    private final BundledWeb bundled = new BundledWeb();
    private final DemoSwitch demo;
    private final WebSearch realSearch;
    private final PageReader realReader;

    DemoWeb(DemoSwitch demo, WebSearch realSearch, PageReader realReader) {
        this.demo = demo;
        this.realSearch = realSearch;
        this.realReader = realReader;
    }

    @Override
    public SearchResult search(String query, int maxResults) throws InterruptedException {
        return (demo.isOn() ? bundled : realSearch).search(query, maxResults);
    }

    @Override
    public Page read(String url) throws InterruptedException {
        return reader().read(url);
    }

    @Override
    public Page read(String name, byte[] content) throws InterruptedException {
        return reader().read(name, content);
    }

    private PageReader reader() {
        return demo.isOn() ? bundled : realReader;
    }
}
