package example.harbour;

import dev.quarterdeck.api.Plugin;
import dev.quarterdeck.web.SearchEngine;
import dev.quarterdeck.web.SearchResult.Hit;
import java.util.List;
import java.util.Locale;

@Plugin
public class Notices implements SearchEngine {

    @Override
    public String name() {
        return "Harbour notices";
    }

    @Override
    public List<Hit> search(String query, int maxResults) {
        return query.toLowerCase(Locale.ROOT).contains("dredging")
                ? List.of(new Hit("Dredging", "https://harbour.example/notices/7", "The east basin closes in May."))
                : List.of();
    }
}
