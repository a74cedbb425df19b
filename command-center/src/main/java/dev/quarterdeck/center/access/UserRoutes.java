package dev.quarterdeck.center.access;

import static java.util.Objects.requireNonNullElse;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.api.host.Users;
import dev.quarterdeck.center.account.Account;
import dev.quarterdeck.center.account.AccountListener;
import dev.quarterdeck.center.account.AccountStatus;
import dev.quarterdeck.center.account.Accounts;
import dev.quarterdeck.center.account.Caller;
import dev.quarterdeck.center.account.Passwords;
import dev.quarterdeck.center.account.Tokens;
import dev.quarterdeck.center.config.ServerOptions;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

/** An administrator's list of users. */
@RestController
@RequestMapping("/api/users")
final class UserRoutes {

    private static final Logger LOG = LoggerFactory.getLogger(UserRoutes.class);

    record UserList(List<Account> users) {}

    /** {@code withKey} is true unless it is given. */
    record NewUser(
            @Nullable String name,
            @Nullable String password,
            @Nullable Boolean administrator,
            @Nullable Boolean withKey) {}

    record CreatedUser(String id, String name, @Nullable String apiKey) {}

    record UserChange(
            @Nullable String name,
            @Nullable Boolean administrator,
            @Nullable AccountStatus status,
            @Nullable String password) {}

    private final Accounts accounts;
    private final Tokens tokens;
    private final OpenStreams streams;
    private final ObjectProvider<AccountListener> listeners;
    private final boolean multiUser;

    UserRoutes(
            Accounts accounts,
            Tokens tokens,
            OpenStreams streams,
            ObjectProvider<AccountListener> listeners,
            ServerOptions options) {
        this.accounts = accounts;
        this.tokens = tokens;
        this.streams = streams;
        this.listeners = listeners;
        this.multiUser = options.deployment().multiUser();
    }

    @GetMapping
    UserList list() {
        administrator();
        return new UserList(accounts.all());
    }

    @PostMapping
    @ResponseStatus(HttpStatus.CREATED)
    CreatedUser create(@RequestBody NewUser wanted) {
        Caller administrator = administrator();
        Account account = accounts.create(
                wanted.name(), Passwords.hashNew(wanted.password()), requireNonNullElse(wanted.administrator(), false));
        LOG.info("{} created the user {} ({})", administrator.name(), account.name(), account.id());
        String key = requireNonNullElse(wanted.withKey(), true)
                ? tokens.issueKey(account.id(), "Made with the account")
                : null;
        return new CreatedUser(account.id(), account.name(), key);
    }

    @PutMapping("/{id}")
    Account change(@PathVariable String id, @RequestBody UserChange change) {
        Caller administrator = administrator();
        Account before = accounts.get(id);
        if (change.status() == AccountStatus.WAITING) {
            throw ProblemException.invalid("status can be set to active or disabled.");
        }
        if (change.status() == AccountStatus.DISABLED || Objects.equals(change.administrator(), false)) {
            requireOther(id, administrator);
        }
        String hash = change.password() == null ? null : resetHash(before, change.password(), administrator);
        Account after = accounts.change(id, change.name(), change.administrator(), change.status());
        if (hash != null) {
            accounts.setPassword(id, hash, "");
        }
        streams.review();
        if (change.status() == AccountStatus.DISABLED) {
            listeners.orderedStream().forEach(listener -> listener.disabled(id));
        }
        LOG.info(
                "{} changed {} to {}{}",
                administrator.name(),
                before,
                after,
                hash == null ? "" : " with a new password");
        return after;
    }

    @DeleteMapping("/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void delete(@PathVariable String id) {
        Caller administrator = administrator();
        requireOther(id, administrator);
        Account account = accounts.change(id, null, null, AccountStatus.DISABLED);
        streams.review();
        // The row goes last, so that a deletion that was cut short can be asked for again.
        listeners.orderedStream().forEach(listener -> listener.deleted(id));
        accounts.delete(id);
        LOG.info("{} deleted the user {} ({})", administrator.name(), account.name(), id);
    }

    private static String resetHash(Account account, String password, Caller administrator) {
        if (account.id().equals(Users.OWNER) || account.id().equals(administrator.id())) {
            throw ProblemException.conflict("Your own password and the first administrator's are changed by their"
                    + " holder, in Settings or with PUT /api/account/password.");
        }
        if (account.issuer() != null) {
            throw ProblemException.conflict(
                    account.name() + " signs in through an identity provider, and has no password here.");
        }
        return Passwords.hashNew(password);
    }

    private static void requireOther(String id, Caller administrator) {
        if (id.equals(administrator.id())) {
            throw ProblemException.conflict("You cannot disable, delete or demote yourself.");
        }
    }

    private Caller administrator() {
        if (!multiUser) {
            throw ProblemException.notFound("This server has one user. Start it with --multi-user to have more.");
        }
        Caller caller = Pass.current().caller();
        if (!caller.administrator()) {
            throw ProblemException.forbidden("Only an administrator can manage users.");
        }
        return caller;
    }
}
