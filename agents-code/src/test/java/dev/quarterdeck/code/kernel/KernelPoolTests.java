package dev.quarterdeck.code.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.quarterdeck.api.Event;
import dev.quarterdeck.code.sandbox.Sandbox;
import dev.quarterdeck.code.sandbox.SandboxProcess;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.FutureTask;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KernelPoolTests {
    private static final Duration NEVER = Duration.ofHours(1);
    private static final Duration SOON = Duration.ofMillis(100);

    @TempDir
    Path folder;

    private final List<Event.Progress> progress = new CopyOnWriteArrayList<>();

    private KernelPool.Lease acquire(KernelPool pool, String session) throws InterruptedException {
        return pool.acquire(new KernelPool.Owner(session, "main"), RealSandbox.SANDBOX, folder, 256, progress::add);
    }

    private Kernel use(KernelPool pool, String session) throws InterruptedException {
        try (var lease = acquire(pool, session)) {
            return lease.kernel();
        }
    }

    @Test
    void theLongestIdleKernelMakesRoomAndADeletedSessionsIsKilled() throws Exception {
        try (var pool = new KernelPool(2, NEVER, NEVER)) {
            Kernel first = use(pool, "first");
            Kernel second = use(pool, "second");
            assertThat(use(pool, "first")).isSameAs(first);
            Kernel third = use(pool, "third");
            assertThat(List.of(first, second, third))
                    .extracting(Kernel::isAlive)
                    .containsExactly(true, false, true);

            pool.released("third");
            assertThat(List.of(first, third)).extracting(Kernel::isAlive).containsExactly(true, false);
        }
    }

    @Test
    void warmingUpInstallsNothingEvictsNoOneAndYieldsFirst() throws Exception {
        var prepared = new Sandbox() {
            @Override
            public SandboxProcess start(Job job, Consumer<Event.Progress> steps) throws InterruptedException {
                return RealSandbox.SANDBOX.start(job, steps);
            }

            @Override
            public boolean isPrepared() {
                return true;
            }
        };
        var early = new KernelPool.Owner("early", "main");
        var late = new KernelPool.Owner("late", "main");
        try (var pool = new KernelPool(2, NEVER, NEVER)) {
            Kernel working = use(pool, "working");
            RecordedCell.run(working, "kept = 1").printed();
            pool.warmUp(late, RealSandbox.SANDBOX, folder, 256);
            pool.warmUp(early, prepared, folder, 256);
            pool.warmUp(late, prepared, folder, 256);
            assertThat(List.of(early, late))
                    .extracting(owner -> pool.status(owner).alive())
                    .containsExactly(true, false);

            use(pool, "late");
            assertThat(pool.status(early).alive()).isFalse();
            assertThat(working.isAlive()).isTrue();
        }
    }

    @Test
    void aKernelThatRanNothingIsReclaimedSooner() throws Exception {
        try (var pool = new KernelPool(2, NEVER, SOON)) {
            try (var lease = acquire(pool, "working")) {
                RecordedCell.run(lease.kernel(), "kept = 1").printed();
            }
            Kernel unused = use(pool, "unused");

            await().until(() -> !unused.isAlive());
            assertThat(pool.status(new KernelPool.Owner("working", "main")).alive())
                    .isTrue();
        }
    }

    @Test
    void aBusyKernelIsWaitedForAndAnIdleOneReclaimed() throws Exception {
        try (var pool = new KernelPool(1, SOON, SOON)) {
            var waiting = new FutureTask<>(() -> acquire(pool, "second"));
            try (var busy = acquire(pool, "first")) {
                Thread.startVirtualThread(waiting);
                await().until(() -> progress.contains(new Event.Progress("Waiting for a free kernel", 0, 1)));
                assertThat(RecordedCell.run(busy.kernel(), "import time; time.sleep(0.3); 1")
                                .printed())
                        .isEqualTo("1");
                assertThat(waiting).isNotDone();
            }
            try (var next = waiting.get()) {
                RecordedCell.run(next.kernel(), "1").printed();
            }
            await().until(() ->
                    !pool.status(new KernelPool.Owner("second", "main")).alive());
        }
    }
}
