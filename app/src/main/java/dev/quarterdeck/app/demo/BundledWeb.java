package dev.quarterdeck.app.demo;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.api.Resources;
import dev.quarterdeck.web.Page;
import dev.quarterdeck.web.PageReader;
import dev.quarterdeck.web.SearchResult;
import dev.quarterdeck.web.WebSearch;
import java.util.List;
import java.util.stream.Stream;

/** The demo's whole web: three pages and a dead link. It takes the place of search and fetching, so nothing goes out. */
final class BundledWeb implements WebSearch, PageReader {
    private static final String SITE = "https://skerrow.example/";
    private static final List<String> PAGES = List.of("design", "first-year", "winter");

    @Override
    public SearchResult search(String query, int maxResults) {
        return new SearchResult.Found(Stream.concat(PAGES.stream(), Stream.of("timetable"))
                .map(name -> new SearchResult.Hit(name, SITE + name, ""))
                .toList());
    }

    @Override
    public Page read(String url) {
        String text = PAGES.stream()
                .filter(name -> url.equals(SITE + name))
                .findFirst()
                .map(name -> Resources.read(BundledWeb.class, name + ".md"))
                .orElseThrow(() -> ProblemException.notFound("There is no such page in the demo."));
        return new Page(url, text.substring("# ".length(), text.indexOf('\n')), text);
    }

    @Override
    public Page read(String name, byte[] content) {
        throw ProblemException.invalid("The demo reads only its own pages. Leave the demo to use documents.");
    }
}
