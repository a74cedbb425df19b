package dev.quarterdeck.tools.mcp;

import com.github.benmanes.caffeine.cache.AsyncLoadingCache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.Ticker;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A list that is slow to load. Reading it never waits, and loads that overlap are joined. */
final class CachedList<T> {

    static final Duration LIFE = Duration.ofMinutes(10);

    private static final String KEY = "list";

    private final AsyncLoadingCache<String, @Nullable List<T>> cache;

    /**
     * Makes an empty cache.
     *
     * @param loader gives an empty list if it fails. That is not kept, and takes the place of an older list
     */
    @SuppressWarnings("NullAway") // It does not read the @Nullable in type arguments.
    CachedList(Supplier<List<T>> loader, Executor executor, Ticker ticker) {
        cache = Caffeine.newBuilder()
                .refreshAfterWrite(LIFE)
                .executor(executor)
                .ticker(ticker)
                .<String, @Nullable List<T>>buildAsync(key -> {
                    List<T> loaded = loader.get();
                    return loaded.isEmpty() ? null : loaded;
                });
    }

    /** The list, which is already there unless it is being loaded. One past its life serves while it is refreshed. */
    CompletableFuture<List<T>> get() {
        return orEmpty(cache.get(KEY));
    }

    /** What is there now, without starting a load. */
    List<T> peek() {
        var present = cache.asMap().get(KEY);
        return present == null ? List.of() : orEmpty(present).getNow(List.of());
    }

    /** Loads again. The old list serves meanwhile. */
    CompletableFuture<List<T>> refresh() {
        return peek().isEmpty() ? get() : orEmpty(cache.synchronous().refresh(KEY));
    }

    void drop() {
        cache.synchronous().invalidate(KEY);
    }

    private CompletableFuture<List<T>> orEmpty(CompletableFuture<? extends @Nullable List<T>> loading) {
        return loading.handle((list, failure) -> list == null ? List.of() : list);
    }
}
