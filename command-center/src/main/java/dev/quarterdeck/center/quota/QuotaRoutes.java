package dev.quarterdeck.center.quota;

import static dev.quarterdeck.api.host.OpenTo.Audience.USERS;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.api.host.OpenTo;
import dev.quarterdeck.center.account.Account;
import dev.quarterdeck.center.account.Accounts;
import dev.quarterdeck.center.account.Caller;
import dev.quarterdeck.center.account.Callers;
import dev.quarterdeck.center.log.LogWriter;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

/** The routes that show users what they have used, and let administrators set limits. */
@RestController
@RequestMapping("/api/quotas")
final class QuotaRoutes {

    /**
     * A user's limits, and how much of each is used.
     *
     * @param ownLimits whether they were set for this user in place of the defaults
     */
    record QuotaUse(
            String user,
            String name,
            Quota limits,
            boolean ownLimits,
            int runs,
            long tokens,
            double cost,
            Instant resetsAt,
            long diskBytes) {}

    record QuotaOverview(Quota defaults, List<QuotaUse> users) {}

    private final QuotaStore store;
    private final Quotas quotas;
    private final Spending spending;
    private final DiskLimits disk;
    private final Accounts accounts;
    private final Callers callers;
    private final LogWriter log;

    QuotaRoutes(
            QuotaStore store,
            Quotas quotas,
            Spending spending,
            DiskLimits disk,
            Accounts accounts,
            Callers callers,
            LogWriter log) {
        this.store = store;
        this.quotas = quotas;
        this.spending = spending;
        this.disk = disk;
        this.accounts = accounts;
        this.callers = callers;
        this.log = log;
    }

    @GetMapping("/own")
    @OpenTo(USERS)
    QuotaUse ownQuota() {
        requireSeveralUsers();
        Caller caller = callers.current();
        return use(caller, disk.measure(caller.id()));
    }

    @GetMapping
    QuotaOverview allQuotas() {
        requireSeveralUsers();
        return new QuotaOverview(
                store.defaults(),
                accounts.all().stream()
                        .map(Account::asCaller)
                        .map(user -> use(user, disk.known(user.id())))
                        .toList());
    }

    @PutMapping("/defaults")
    Quota setDefaultQuota(@RequestBody Quota quota) {
        requireSeveralUsers();
        log.write(transaction -> store.put(QuotaStore.DEFAULTS, quota));
        return quota;
    }

    @PutMapping("/users/{user}")
    Quota setQuota(@PathVariable String user, @RequestBody Quota quota) {
        log.write(transaction -> store.put(idOf(user), quota));
        return quota;
    }

    @DeleteMapping("/users/{user}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void useDefaultQuota(@PathVariable String user) {
        log.write(transaction -> store.remove(idOf(user)));
    }

    private String idOf(String idOrName) {
        requireSeveralUsers();
        List<Account> everyone = accounts.all();
        return Stream.concat(
                        everyone.stream().filter(user -> user.id().equals(idOrName)),
                        everyone.stream().filter(user -> user.name().equalsIgnoreCase(idOrName)))
                .findFirst()
                .orElseThrow(() ->
                        ProblemException.notFound("There is no user " + idOrName + ". GET /api/quotas lists them."))
                .id();
    }

    private void requireSeveralUsers() {
        if (!quotas.apply()) {
            throw ProblemException.conflict("Only a server with several users has quotas. Start it with --multi-user.");
        }
    }

    private QuotaUse use(Caller user, long diskBytes) {
        Quota limits = store.inForce(user.id());
        Spending.Spent spent = spending.inThis(limits.period(), user.id());
        return new QuotaUse(
                user.id(),
                user.name(),
                limits,
                store.own(user.id()).isPresent(),
                quotas.runsUnderWay(user.id()),
                spent.tokens(),
                spent.cost(),
                spent.resetsOn().atStartOfDay(ZoneOffset.UTC).toInstant(),
                diskBytes);
    }
}
