package dev.quarterdeck.web;

import dev.quarterdeck.api.ExtensionPoint;
import java.io.IOException;
import java.util.List;

/** A search provider that a plug-in brings. It is asked ahead of those in the user's settings. */
@ExtensionPoint
public interface SearchEngine {
    /** The name in messages about its failures. */
    String name();

    /** With no hits, an exception or no answer in time, the next provider is asked. */
    List<SearchResult.Hit> search(String query, int maxResults) throws IOException, InterruptedException;
}
