package dev.quarterdeck.research;

import dev.quarterdeck.api.Event;
import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.api.RunContext;
import dev.quarterdeck.api.SessionFiles;
import dev.quarterdeck.web.SearchResult;
import dev.quarterdeck.web.WebSearch;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Chooses and numbers each round's sources, by the order of the queries and the rank of their hits. */
final class SourceFinder {
    private static final Pattern DOCUMENT = Pattern.compile("(?is).*\\.(pdf|txt|text|md|markdown|rst|x?html?|json)");
    private static final int MAX_FILES = 10_000;
    private static final int MIN_HITS = 5;

    private record Lead(String url, String title) {}

    private record Search(List<Lead> leads, @Nullable String error) {}

    private record Shown(
            int round, String query, int hits, @Nullable String error) {}

    private final RunContext run;
    private final WebSearch web;
    private final Brief brief;
    private final ResearchSettings limits;
    private final List<String> documents;
    private final Set<String> seen = new HashSet<>();
    private final Set<String> tried = new LinkedHashSet<>();
    private final Set<String> problems = new LinkedHashSet<>();
    private int numbered;
    private int pagesLeft;

    SourceFinder(RunContext run, WebSearch web, Brief brief, ResearchSettings limits) {
        this.run = run;
        this.web = web;
        this.brief = brief;
        this.limits = limits;
        this.pagesLeft = limits.maxPages();
        this.documents = List.of(run.step("documents", String[].class, this::listDocuments));
    }

    List<String> documents() {
        return documents;
    }

    List<String> tried() {
        return List.copyOf(tried);
    }

    List<String> untried(List<String> queries) {
        return queries.stream()
                .distinct()
                .filter(query -> !tried.contains(query))
                .toList();
    }

    /** Why there are fewer sources than there might have been. */
    List<String> problems() {
        return List.copyOf(problems);
    }

    /** The addresses in the request that no round had room for. */
    List<String> leftOut() {
        var known = new HashSet<>(seen);
        return Addresses.in(brief.request()).stream()
                .filter(address -> known.add(Addresses.key(address)))
                .toList();
    }

    /** A plan with no queries asked for documents alone, and no later round overrules that. */
    boolean mayGoOn(int round) {
        return round < limits.maxRounds() && pagesLeft > 0 && !tried.isEmpty();
    }

    /** The sources of a round that no earlier one had, at most as many as the budget can pay for. */
    List<Source> find(int round, List<String> queries, int affordable) {
        if (affordable == 0) {
            problems.add("The budget is too small to read a source. Raise it in Settings.");
            return List.of();
        }
        var found = new ArrayList<Source>();
        if (round == 1) {
            documents.stream().limit(affordable).forEach(path -> found.add(Source.found(++numbered, path, path)));
        }
        found.addAll(take(leads(leftOut()), Math.min(pagesLeft, affordable - found.size())));
        // A third of the pages is kept back for the gaps that a later round may find.
        int share = round == limits.maxRounds() ? pagesLeft : Math.ceilDiv(2 * pagesLeft, 3);
        int wanted = Math.min(share, affordable - found.size());
        var ranked = new ArrayList<>(search(round, wanted == 0 ? List.of() : untried(queries), wanted));
        ranked.add(leads(brief.earlierSources()));
        found.addAll(take(Turns.take(ranked).toList(), wanted));
        return found;
    }

    private List<Source> take(List<Lead> leads, int wanted) {
        var taken = new ArrayList<Source>();
        for (Lead lead : leads) {
            if (taken.size() < wanted && Addresses.isWeb(lead.url()) && seen.add(Addresses.key(lead.url()))) {
                taken.add(Source.found(++numbered, lead.url(), lead.title()));
                pagesLeft--;
            }
        }
        return taken;
    }

    private List<List<Lead>> search(int round, List<String> queries, int wanted) {
        if (queries.isEmpty()) {
            return List.of();
        }
        tried.addAll(queries);
        run.emit("searching-" + round, new Event.Progress("Searching", 0, 1));
        int hits = Math.max(MIN_HITS, Math.ceilDiv(wanted, queries.size()));
        List<Search> searches = run.parallel(IntStream.range(0, queries.size())
                .<Supplier<Search>>mapToObj(i -> () -> search("search-" + round + "-" + i, queries.get(i), hits))
                .toList());
        for (int i = 0; i < searches.size(); i++) {
            Search search = searches.get(i);
            run.emit(
                    "searched-" + round + "-" + i,
                    new Event.Custom(
                            "research_search",
                            new Shown(round, queries.get(i), search.leads().size(), search.error())));
            if (search.error() != null) {
                problems.add(search.error());
            }
        }
        return searches.stream().map(Search::leads).toList();
    }

    private Search search(String step, String query, int hits) {
        try {
            return run.step(step, Search.class, () -> switch (web.search(query, hits)) {
                case SearchResult.Found found ->
                    new Search(
                            found.hits().stream()
                                    .map(hit -> new Lead(hit.url(), hit.title()))
                                    .toList(),
                            null);
                case SearchResult.Failed failed -> new Search(List.of(), failed.message());
            });
        } catch (ProblemException problem) {
            return new Search(List.of(), problem.getMessage());
        }
    }

    /** Those that are attached to the request or named in it come first, in case there are too many. */
    private String[] listDocuments() throws IOException {
        return run.files().list("", MAX_FILES).stream()
                .map(SessionFiles.Entry::path)
                .filter(path -> (path.startsWith("data/") || brief.attached().contains(path))
                        && DOCUMENT.matcher(path).matches())
                .sorted(Comparator.comparing((String path) -> !brief.attached().contains(path))
                        .thenComparing(path -> !brief.request().contains(path.substring(path.lastIndexOf('/') + 1)))
                        .thenComparing(Comparator.naturalOrder()))
                .limit(limits.maxPages())
                .toArray(String[]::new);
    }

    private static List<Lead> leads(List<String> addresses) {
        return addresses.stream().map(address -> new Lead(address, "")).toList();
    }
}
