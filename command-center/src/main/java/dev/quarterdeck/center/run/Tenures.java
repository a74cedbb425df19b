package dev.quarterdeck.center.run;

import dev.quarterdeck.center.cluster.Bus;
import dev.quarterdeck.center.log.LogWriter;
import dev.quarterdeck.center.store.Outages;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.dao.DataAccessException;
import org.springframework.stereotype.Component;

/** The trees of launches that this node runs. */
@Component
final class Tenures {

    private static final Logger LOG = LoggerFactory.getLogger(Tenures.class);

    private final LogWriter log;
    private final RunStore runs;
    private final Bus bus;
    private final Map<String, Tenure> byRoot = new ConcurrentHashMap<>();

    Tenures(LogWriter log, RunStore runs, Bus bus) {
        this.log = log;
        this.runs = runs;
        this.bus = bus;
        bus.subscribe(Bus.TREE_CHANGED, root -> find(root).ifPresent(tenure -> review(List.of(tenure))));
        bus.onGap(() -> review(List.copyOf(byRoot.values())));
    }

    /** Ends this node's earlier tenure of the tree, if it has one. */
    Tenure begin(Run root, BooleanSupplier current) {
        var tenure = new Tenure(root, current);
        Tenure earlier = byRoot.put(root.id(), tenure);
        if (earlier != null) {
            earlier.end();
        }
        tenure.whenOver(() -> byRoot.remove(root.id(), tenure));
        return tenure;
    }

    Optional<Tenure> find(String root) {
        return Optional.ofNullable(byRoot.get(root));
    }

    /** Tells any other node that runs the tree to look at it again, once the transaction under way is committed. */
    void announceChange(String root) {
        bus.publish(Bus.TREE_CHANGED, root);
    }

    /** The log closes first, so nothing that the interrupts cause is recorded and every run can resume. */
    void shutDown() {
        log.close();
        byRoot.values().forEach(Tenure::end);
    }

    /** Acts on takeovers and stops that other nodes have stored. */
    private void review(List<Tenure> tenures) {
        Thread.ofVirtual().name("tenures").start(() -> {
            Outages.waitOutOnThisThread();
            for (Tenure tenure : tenures) {
                try {
                    if (tenure.holds()) {
                        runs.unfinishedInTree(tenure.root()).stream()
                                .filter(run -> run.stopReason() != null)
                                .forEach(tenure::stop);
                    }
                } catch (DataAccessException e) {
                    LOG.warn(
                            "Could not look for a stop of {}: {}", tenure.root().id(), e.getMessage());
                }
            }
        });
    }
}
