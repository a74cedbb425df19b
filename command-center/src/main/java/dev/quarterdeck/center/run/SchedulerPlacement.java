package dev.quarterdeck.center.run;

import com.github.kagkarlsson.scheduler.Scheduler;
import com.github.kagkarlsson.scheduler.SchedulerClient;
import com.github.kagkarlsson.scheduler.SchedulerName;
import com.github.kagkarlsson.scheduler.exceptions.ExecutionException;
import com.github.kagkarlsson.scheduler.jdbc.PostgreSqlJdbcCustomization;
import com.github.kagkarlsson.scheduler.task.CompletionHandler;
import com.github.kagkarlsson.scheduler.task.Execution;
import com.github.kagkarlsson.scheduler.task.ExecutionComplete;
import com.github.kagkarlsson.scheduler.task.ExecutionOperations;
import com.github.kagkarlsson.scheduler.task.Task;
import com.github.kagkarlsson.scheduler.task.helper.Tasks;
import com.zaxxer.hikari.HikariDataSource;
import dev.quarterdeck.center.cluster.Bus;
import dev.quarterdeck.center.cluster.Heartbeat;
import dev.quarterdeck.center.cluster.Node;
import dev.quarterdeck.center.config.ServerOptions;
import dev.quarterdeck.center.log.LogTransaction;
import dev.quarterdeck.center.log.LogWriter;
import dev.quarterdeck.center.store.Outages;
import dev.quarterdeck.center.store.Postgres;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import javax.sql.DataSource;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.TransactionAwareDataSourceProxy;

/**
 * On PostgreSQL: each tree of launches is one execution of db-scheduler, which picks a node for it, keeps its heartbeat
 * and offers it again when that stops. The execution lasts as long as the tree, on a virtual thread.
 */
final class SchedulerPlacement implements Placement, AutoCloseable {

    private static final Logger LOG = LoggerFactory.getLogger(SchedulerPlacement.class);
    private static final String HANDED_BACK = "trees-handed-back";
    private static final int MAX_TREES = 100_000;

    /** One for each of the scheduler's loops: picking, heartbeats and the search for the dead. */
    private static final int CONNECTIONS = 3;

    private static final Duration WAIT = Duration.ofSeconds(5);

    private record Pick(String root, long version) {
        static Pick of(Execution execution) {
            return new Pick(execution.getId(), execution.version);
        }
    }

    private final LogWriter log;
    private final RunStore runs;
    private final Tenures tenures;
    private final Supervisor supervisor;
    private final Recovery recovery;
    private final Bus bus;
    private final Epochs epochs;
    private final Heartbeat heartbeat;
    private final OutageWatch outages;
    private final Task<Void> task;
    private final HikariDataSource ownPool;
    private final Scheduler scheduler;
    private final SchedulerClient inTransaction;
    private final Set<Pick> picks = ConcurrentHashMap.newKeySet();
    private volatile boolean running;

    SchedulerPlacement(
            ServerOptions options,
            Node node,
            DataSource pool,
            Bus bus,
            LogWriter log,
            RunStore runs,
            Tenures tenures,
            Supervisor supervisor,
            Recovery recovery,
            JdbcClient sql) {
        this.log = log;
        this.runs = runs;
        this.tenures = tenures;
        this.supervisor = supervisor;
        this.recovery = recovery;
        this.bus = bus;
        this.epochs = new Epochs(sql);
        this.heartbeat = Heartbeat.of(options);
        this.outages = new OutageWatch(sql, heartbeat.deadAfter());
        this.task = Tasks.custom("run-tree", Void.class)
                .onDeadExecution(this::offerAgain)
                .execute((instance, context) -> execute(Pick.of(context.getExecution())));
        this.ownPool = schedulerPool(options);
        var dialect = new PostgreSqlJdbcCustomization(false, false);
        this.scheduler = Scheduler.create(ownPool, task)
                .jdbcCustomization(dialect)
                .schedulerName(new SchedulerName.Fixed(node.id()))
                .executorService(Executors.newVirtualThreadPerTaskExecutor())
                .threads(MAX_TREES)
                .pollUsingLockAndFetch(0.5, 1.0)
                .pollingInterval(heartbeat.interval())
                .enableImmediateExecution()
                .heartbeatInterval(heartbeat.interval())
                .missedHeartbeatsLimit(Heartbeat.MISSED_WHEN_DEAD)
                .addSchedulerListener(outages)
                .shutdownMaxWait(WAIT)
                .build();
        this.inTransaction = SchedulerClient.Builder.create(new TransactionAwareDataSourceProxy(pool), task)
                .jdbcCustomization(dialect)
                .build();
        bus.subscribe(HANDED_BACK, nothing -> scheduler.triggerCheckForDueExecutions());
        bus.onGap(outages::noteTrouble);
        bus.onGap(scheduler::triggerCheckForDueExecutions);
    }

    /** Only this node is woken, so a tree nearly always runs where its message arrived. */
    @Override
    public void place(LogTransaction transaction, Run root) {
        schedule(transaction, root.id());
        transaction.afterCommit(scheduler::triggerCheckForDueExecutions);
    }

    @Override
    public void start() {
        log.writeEssential(transaction -> {
            epochs.unscheduledRoots().forEach(root -> schedule(transaction, root));
            return true;
        });
        running = true;
        scheduler.start();
    }

    @Override
    public void stop() {
        running = false;
        scheduler.pause();
        boolean busy = !picks.isEmpty();
        tenures.shutDown();
        scheduler.stop();
        try {
            if (busy) {
                bus.publish(HANDED_BACK, "");
            }
        } catch (DataAccessException e) {
            LOG.info("The other nodes will find this one's runs by themselves: {}", e.getMessage());
        }
    }

    @Override
    public boolean isRunning() {
        return running;
    }

    @Override
    public void close() {
        ownPool.close();
    }

    private void schedule(LogTransaction transaction, String root) {
        inTransaction.scheduleIfNotExists(task.instance(root), transaction.now());
    }

    private CompletionHandler<Void> execute(Pick pick) {
        Outages.waitOutOnThisThread();
        picks.add(pick);
        try {
            if (runTree(pick)) {
                return (done, row) -> unlessPickedAgain(row::remove);
            }
        } catch (RuntimeException e) {
            if (!log.isClosed()) {
                LOG.warn("Could not run {}, which is offered to the nodes again", pick.root(), e);
            }
        } finally {
            picks.remove(pick);
        }
        Duration rest = log.isClosed() ? Duration.ZERO : heartbeat.interval();
        return (done, row) ->
                unlessPickedAgain(() -> row.reschedule(done, Instant.now().plus(rest)));
    }

    /** Returns whether nothing is left to do under this pick. */
    private boolean runTree(Pick pick) {
        Optional<Long> raised = log.writeEssential(transaction -> {
            tenures.announceChange(pick.root());
            return epochs.raise(task.getName(), pick.root(), pick.version());
        });
        if (raised.isEmpty()) {
            return true;
        }
        long epoch = raised.get();
        Run root = runs.get(pick.root());
        Tenure tenure = tenures.begin(root, () -> epochs.isCurrent(root.id(), epoch));
        try {
            log.fenceThisThread(tenure);
            List<Run> unfinished = runs.unfinishedInTree(root);
            if (epoch == 1) {
                unfinished.forEach(run -> supervisor.start(run, tenure));
            } else {
                LOG.info("Taking over {} in epoch {}", root.id(), epoch);
                recovery.resume(unfinished, run -> tenure);
            }
            if (!unfinished.isEmpty()) {
                tenure.awaitEnd();
            }
        } finally {
            tenure.end();
        }
        return !log.isClosed() && runs.unfinishedInTree(root).isEmpty();
    }

    /** A node that wakes from a pause finds its own heartbeats stale, and may as well keep what no one has taken. */
    private void offerAgain(ExecutionComplete dead, ExecutionOperations<Void> row) {
        if (!picks.contains(Pick.of(dead.getExecution())) && outages.isSilenceTelling()) {
            unlessPickedAgain(() -> row.reschedule(dead, Instant.now()));
        }
    }

    /** The scheduler changes a row only at the version that it read, and calls anything else a bug. Here it is a race. */
    private static void unlessPickedAgain(Runnable change) {
        try {
            change.run();
        } catch (ExecutionException e) {
            LOG.debug("Another node was first: {}", e.getMessage());
        }
    }

    /** Apart from the server's pool, so that a rush of readers holds up no heartbeat. */
    private static HikariDataSource schedulerPool(ServerOptions options) {
        var pool = new HikariDataSource();
        pool.setDataSource(Postgres.of(options).unpooled());
        pool.setMaximumPoolSize(CONNECTIONS);
        pool.setMinimumIdle(1);
        pool.setConnectionTimeout(WAIT.toMillis());
        pool.setValidationTimeout(WAIT.toMillis() / 2);
        // Thousands of heartbeats cannot each wait for the disk. A pick is flushed by the commit that raises its epoch.
        pool.setConnectionInitSql("SET synchronous_commit = off");
        return pool;
    }
}
