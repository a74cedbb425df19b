package dev.quarterdeck.tools.mcp;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class CachedListTests {

    private final Deque<Runnable> work = new ArrayDeque<>();
    private final AtomicLong now = new AtomicLong();
    private final AtomicInteger loads = new AtomicInteger();
    private List<String> answer = List.of("old");
    private final CachedList<String> cache = new CachedList<>(
            () -> {
                loads.incrementAndGet();
                return answer;
            },
            work::add,
            now::get);

    private List<String> read() {
        return cache.get().getNow(List.of());
    }

    private void finishLoads() {
        while (!work.isEmpty()) {
            work.remove().run();
        }
    }

    @Test
    void loadsAreJoinedAndAnOldListServesWhileItRefreshes() {
        assertThat(List.of(read(), read())).containsOnly(List.of());
        finishLoads();
        answer = List.of("new");
        now.addAndGet(Duration.ofSeconds(599).toNanos());
        read();
        finishLoads();
        assertThat(loads).hasValue(1);

        now.addAndGet(Duration.ofSeconds(2).toNanos());
        assertThat(List.of(read(), read())).containsOnly(List.of("old"));
        finishLoads();
        assertThat(read()).containsExactly("new");
        assertThat(loads).hasValue(2);
    }

    @Test
    void forcedRefreshesAreJoinedAndNeitherAnEmptyNorADroppedListIsKept() {
        read();
        finishLoads();
        answer = List.of();
        var forced = List.of(cache.refresh(), cache.refresh());
        assertThat(read()).containsExactly("old");
        finishLoads();
        assertThat(forced).allSatisfy(done -> assertThat(done).isCompletedWithValue(List.of()));
        assertThat(loads).hasValue(2);

        answer = List.of("back");
        assertThat(read()).isEmpty();
        finishLoads();
        assertThat(read()).containsExactly("back");
        cache.drop();
        assertThat(read()).isEmpty();
    }
}
