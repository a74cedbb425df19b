package dev.quarterdeck.center.snapshot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.quarterdeck.center.snapshot.hub.HubStandIn;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReplicaTests {

    @TempDir
    Path temp;

    @AutoClose
    private final HubStandIn hub = new HubStandIn();

    private final Random random = new Random(9);

    @Test
    void onlyWhatChangedIsSentAndNothingWhenNothingDid() throws Exception {
        hub.exists = false;
        Host host = Host.withSession(temp, "a");
        host.write("workspace/sessions/a/large.bin", noise(1_000_000));
        Replica replica = start(host);
        replica.sync(false);
        Set<String> first = Set.copyOf(hub.files.keySet());

        hub.recover();
        assertThat(replica.sync(false).outcome()).isEqualTo(Replica.Outcome.UNCHANGED);
        Host next = Host.blank(temp);
        assertThat(start(next).sync(false).outcome()).isEqualTo(Replica.Outcome.UNCHANGED);
        assertThat(hub.requests).allMatch(request -> request.startsWith("GET"));

        host.addSession("b");
        replica.sync(false);
        assertThat(hub.files.entrySet().stream()
                        .filter(file -> !first.contains(file.getKey()))
                        .mapToInt(file -> file.getValue().length)
                        .sum())
                .isBetween(1, 30_000);
        assertThat(restored().data()).isEqualTo(host.data());
    }

    @Test
    void oldSnapshotsArePrunedAndSmallPacksMerged() throws Exception {
        Host host = Host.withSession(temp, "a");
        Replica replica = start(host);
        for (int i = 0; i < 36; i++) {
            host.write("workspace/sessions/a/" + i, "file " + i);
            replica.sync(false);
        }

        Series main = Series.list(hub.bucket()).get(Series.MAIN);
        assertThat(main.snapshots()).hasSize(3);
        assertThat(main.packs()).hasSizeLessThan(6);
        for (String snapshot : main.snapshots()) {
            assertThat(main.packs()).containsAll(main.read(snapshot).packs());
        }
        assertThat(restored().data()).isEqualTo(host.data());
    }

    @Test
    void aSyncThatIsCutOffAtAnyRequestLeavesAWholeSnapshotAndTheNextOneMendsIt() throws Exception {
        Host host = Host.withSession(temp, "a");
        for (int i = 0; i < 3; i++) {
            host.addSession("earlier" + i);
            start(host).sync(false);
        }
        Map<String, byte[]> bucketBefore = Map.copyOf(hub.files);
        SyncRecord recordBefore = SyncRecord.load(host.options());
        Map<String, String> before = host.data();
        int cuts = 0;
        // Each refuses all later requests, so together they cut before, within and after every one.
        for (HubStandIn.Failure how : List.of(HubStandIn.Failure.UNANSWERED, HubStandIn.Failure.GARBLED)) {
            boolean reached = true;
            for (int request = 0; reached; request++) {
                hub.files.clear();
                hub.files.putAll(bucketBefore);
                recordBefore.save(host.options());
                host.write("workspace/sessions/a/data.bin", noise(1 + random.nextInt(5000)));
                var replica = new Replica(host.options(), hub.bucket());
                hub.failFrom(request, how);
                Throwable failure = catchThrowable(() -> replica.sync(false));
                reached = hub.requests.size() > request;
                hub.recover();

                List<Map<String, String>> allowed =
                        failure == null ? List.of(host.data()) : List.of(before, host.data());
                assertThat(restored().data())
                        .as("%s at request %d", how, request)
                        .isIn(allowed);
                assertThat(new Replica(host.options(), hub.bucket()).sync(false).outcome())
                        .as("after %s at request %d", how, request)
                        .isIn(Replica.Outcome.SAVED, Replica.Outcome.UNCHANGED);
                cuts += failure == null ? 0 : 1;
            }
        }
        assertThat(restored().data()).isEqualTo(host.data());
        assertThat(cuts).isGreaterThan(20);
    }

    @Test
    void aRestoreThatIsCutOffAtAnyRequestStopsTheStartAndChangesNeitherSide() throws Exception {
        start(Host.withSession(temp, "a")).sync(false);
        Map<String, byte[]> before = Map.copyOf(hub.files);
        hub.recover();
        restored();
        int requests = hub.requests.size();
        Host host = Host.blank(temp);
        for (HubStandIn.Failure how : List.of(HubStandIn.Failure.REFUSED, HubStandIn.Failure.UNANSWERED)) {
            for (int request = 0; request < requests; request++) {
                hub.failFrom(request, how);
                assertThatThrownBy(() -> BucketSync.restore(host.options(), settings()))
                        .hasMessageContaining("does not start empty")
                        .hasMessageNotContaining(HubStandIn.TOKEN);
                assertThat(host.files()).isEmpty();
            }
        }
        assertThat(hub.files).isEqualTo(before);
    }

    @Test
    void neitherAnEmptyNorAnOlderWorkspaceBecomesTheNewestSnapshot() throws Exception {
        Host host = Host.withSession(temp, "a");
        byte[] older = Files.readAllBytes(host.database());
        host.addSession("b");
        start(host).sync(false);
        Map<String, String> saved = host.data();

        Host empty = Host.blank(temp);
        empty.makeDatabase();
        Files.write(host.database(), older);

        assertThat(start(empty).sync(false).outcome()).isEqualTo(Replica.Outcome.SET_ASIDE);
        assertThat(start(host).sync(false).outcome()).isEqualTo(Replica.Outcome.SET_ASIDE);
        assertThat(restored().data()).isEqualTo(saved);
    }

    @Test
    void ofTwoServersThatOverlapNeitherLosesItsWork() throws Exception {
        Host old = Host.withSession(temp, "a");
        Replica leaving = start(old);
        leaving.sync(false);
        Host idle = restored();
        Host busy = restored();
        Replica arriving = start(busy);
        old.addSession("last-words");
        leaving.sync(false);

        assertThat(new Replica(idle.options(), hub.bucket()).sync(false).outcome())
                .isEqualTo(Replica.Outcome.BEHIND);
        start(idle);
        assertThat(idle.sessions()).containsExactly("a", "last-words");

        busy.addSession("first-words");
        start(busy);
        assertThat(busy.sessions()).containsExactly("a", "first-words");
        assertThat(arriving.sync(false).setAside()).containsExactly(arriving.ownSeries());
        assertThat(restored().sessions()).containsExactly("a", "last-words");
        assertThat(restoredByName(arriving.ownSeries()).data()).isEqualTo(busy.data());

        String overruled = Series.list(hub.bucket()).get(Series.MAIN).head();
        assertThat(arriving.sync(true).setAside()).isEmpty();
        for (int i = 0; i < 4; i++) {
            busy.write("workspace/sessions/a/notes.txt", "version " + i);
            arriving.sync(false);
        }
        assertThat(restored().data()).isEqualTo(busy.data());
        Host earlier = restoredByName(overruled);
        start(earlier);
        assertThat(earlier.data()).isEqualTo(old.data());
    }

    @Test
    void aRivalThatFinishesBeforeAnyRequestOfASyncIsNeverOverwritten() throws Exception {
        boolean reached = true;
        for (int request = 0; reached; request++) {
            hub.files.clear();
            Host one = Host.withSession(temp, "a");
            Replica first = start(one);
            first.sync(false);
            Host two = Host.blank(temp);
            Replica second = start(two);
            one.addSession("one");
            two.addSession("two");
            var countdown = new AtomicInteger(request);
            var rival = new ArrayList<Replica.Outcome>();
            hub.before = unused -> {
                if (countdown.getAndDecrement() == 0) {
                    assertThatCode(() -> rival.add(second.sync(false).outcome()))
                            .doesNotThrowAnyException();
                }
            };
            Replica.Outcome own = first.sync(false).outcome();
            hub.before = unused -> {};
            reached = countdown.get() < 0;

            if (reached) {
                assertThat(List.of(own, rival.getFirst()))
                        .as("before request %d", request)
                        .containsExactlyInAnyOrder(Replica.Outcome.SAVED, Replica.Outcome.SET_ASIDE);
                assertThat(restored().data()).isEqualTo((own == Replica.Outcome.SAVED ? one : two).data());
            }
        }
    }

    @Test
    void aRestoreAtTheStartKeepsNewerLocalConfiguration() throws Exception {
        Host host = Host.withSession(temp, "a");
        for (String name : List.of("newer", "older")) {
            Files.setLastModifiedTime(host.write("config/agents/" + name + ".md", "saved"), FileTime.fromMillis(2000));
        }
        start(host).sync(false);
        Host next = Host.blank(temp);
        next.write("config/agents/newer.md", "local");
        next.write("config/agents/own.md", "local");
        Files.setLastModifiedTime(next.write("config/agents/older.md", "local"), FileTime.fromMillis(1000));

        start(next);

        assertThat(next.read("config/agents/newer.md")).isEqualTo("local");
        assertThat(next.read("config/agents/own.md")).isEqualTo("local");
        assertThat(next.read("config/agents/older.md")).isEqualTo("saved");
    }

    @Test
    void aPublicBucketGetsNothingAndADamagedDatabaseReplacesNothing() throws Exception {
        Host host = Host.withSession(temp, "a");
        Replica replica = start(host);
        hub.isPrivate = false;
        assertThatThrownBy(() -> replica.sync(false)).hasMessageContaining("public");

        hub.isPrivate = true;
        long page = Long.parseLong(host.sql("SELECT rootpage FROM sqlite_schema WHERE name = 'runs'")
                .getFirst());
        try (var database = new RandomAccessFile(host.database().toFile(), "rw")) {
            database.seek((page - 1) * 4096);
            database.write(noise(4096));
        }
        assertThatThrownBy(() -> replica.sync(false)).hasMessageContaining("cannot be copied");
        assertThat(hub.files).isEmpty();
    }

    private Replica start(Host host) throws IOException {
        var replica = new Replica(host.options(), hub.bucket());
        replica.checkLocalData();
        replica.catchUp();
        return replica;
    }

    private Host restored() throws IOException {
        Host host = Host.blank(temp);
        start(host);
        return host;
    }

    private Host restoredByName(String name) throws IOException {
        Host host = Host.blank(temp);
        Backups.restoreFromBucket(BucketServerTests.withBucket(host, hub), name, false);
        return host;
    }

    private BucketSettings settings() {
        return new BucketSettings(hub.bucket(), Duration.ofHours(1));
    }

    private byte[] noise(int size) {
        byte[] bytes = new byte[size];
        random.nextBytes(bytes);
        return bytes;
    }
}
