package dev.quarterdeck.center.quota;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.api.host.Users;
import dev.quarterdeck.api.model.Usage;
import dev.quarterdeck.center.account.Accounts;
import dev.quarterdeck.center.config.ServerOptions;
import dev.quarterdeck.center.session.SessionOwners;
import dev.quarterdeck.center.settings.ModelCatalog;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Holds users to their limits on runs and spending. With one user there are none, and nothing is counted. */
@Component
public final class Quotas {

    static final String LOCKED_OUT = "An administrator disabled this account.";

    private final JdbcClient sql;
    private final QuotaStore store;
    private final Spending spending;
    private final SessionOwners owners;
    private final Accounts accounts;
    private final ModelCatalog catalog;
    private final boolean multiUser;

    Quotas(
            JdbcClient sql,
            QuotaStore store,
            Spending spending,
            SessionOwners owners,
            Accounts accounts,
            ModelCatalog catalog,
            ServerOptions options) {
        this.sql = sql;
        this.store = store;
        this.spending = spending;
        this.owners = owners;
        this.accounts = accounts;
        this.catalog = catalog;
        this.multiUser = options.deployment().multiUser();
    }

    public boolean apply() {
        return multiUser;
    }

    /** Whether the user is disabled, deleted, or left over from a start with several users. */
    public boolean isLockedOut(String user) {
        return !user.equals(Users.OWNER) && (!multiUser || accounts.active(user).isEmpty());
    }

    /** Call it in the write that begins the run, so that two cannot take the last place. */
    public void requireRoomForRunIn(String sessionId) {
        if (multiUser) {
            requireRoomForRun(owners.of(sessionId));
        }
    }

    public void requireRoomForRun(String user) {
        if (!multiUser) {
            return;
        }
        Quota quota = store.inForce(user);
        obstacleToSpending(user, quota).ifPresent(obstacle -> {
            throw ProblemException.overLimit(obstacle);
        });
        if (quota.runs() != null && runsUnderWay(user) >= quota.runs()) {
            throw ProblemException.overLimit("Your limit of runs at once is " + quota.runs()
                    + ", and it is reached. Let one end, answer one that waits or stop one, then try again.");
        }
    }

    /**
     * Why a model may not be called for this session now.
     *
     * @param chosenModel the one that the user named, if any
     */
    public Optional<String> obstacleToCall(String sessionId, @Nullable String chosenModel) {
        String user = owners.of(sessionId);
        Quota quota = store.inForce(user);
        if (quota.cost() != null && chosenModel != null && !isListed(chosenModel)) {
            return Optional.of("The model " + chosenModel + " is not among the server's, so it has no price to count"
                    + " against your limit on cost. Choose a listed model.");
        }
        return obstacleToSpending(user, quota);
    }

    /** Call it in the write that records the call. */
    public void charge(String sessionId, Usage usage) {
        if (multiUser) {
            owners.find(sessionId).ifPresent(user -> spending.add(user, usage));
        }
    }

    int runsUnderWay(String user) {
        return sql.sql("SELECT COUNT(*) FROM runs r WHERE NOT ended AND parent IS NULL"
                        + " AND (SELECT user_name FROM sessions WHERE id = r.session_id) = ?")
                .param(user)
                .query(Integer.class)
                .single();
    }

    private boolean isListed(String name) {
        return catalog.models().models().stream()
                .anyMatch(model -> model.name().equals(name) || model.modelId().equals(name));
    }

    private Optional<String> obstacleToSpending(String user, Quota quota) {
        if (isLockedOut(user)) {
            return Optional.of(LOCKED_OUT);
        }
        Spending.Spent spent = spending.inThis(quota.period(), user);
        String overrun;
        if (quota.tokens() != null && spent.tokens() >= quota.tokens()) {
            overrun = String.format(Locale.ROOT, "%,d of your %,d tokens", spent.tokens(), quota.tokens());
        } else if (quota.cost() != null && spent.cost() >= quota.cost()) {
            overrun = dollars(spent.cost()) + " of your " + dollars(quota.cost());
        } else {
            return Optional.empty();
        }
        return Optional.of("You have used " + overrun + " for this "
                + quota.period().name().toLowerCase(Locale.ROOT) + ". The count starts again on " + spent.resetsOn()
                + " (UTC), or an administrator can raise the limit.");
    }

    private static String dollars(double amount) {
        return String.format(Locale.ROOT, amount < 0.1 ? "$%.4f" : "$%,.2f", amount);
    }
}
