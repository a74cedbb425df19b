package dev.quarterdeck.center.access;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.api.host.OpenTo;
import dev.quarterdeck.api.host.Users;
import dev.quarterdeck.center.account.Account;
import dev.quarterdeck.center.account.Accounts;
import dev.quarterdeck.center.account.Passwords;
import dev.quarterdeck.center.account.TokenKind;
import dev.quarterdeck.center.account.Tokens;
import dev.quarterdeck.center.config.Credentials;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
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

/** The caller's own password, sign-ins and keys. */
@RestController
@OpenTo(OpenTo.Audience.USERS)
@RequestMapping("/api/account")
final class AccountRoutes {

    /** Where the password comes from. Only {@code none} and {@code stored} can be changed here. */
    enum PasswordSource {
        @JsonProperty("none")
        NONE,
        @JsonProperty("stored")
        STORED,
        @JsonProperty("variable")
        VARIABLE,
        @JsonProperty("provider")
        PROVIDER
    }

    record PersonalKey(
            String id,
            String label,
            Instant createdAt,
            @Nullable Instant usedAt) {}

    record OwnAccount(PasswordSource password, boolean passwordRemovable, int otherSignIns, List<PersonalKey> keys) {}

    record PasswordChange(
            @Nullable String currentPassword, @Nullable String password) {}

    record KeyRequest(@Nullable String label) {}

    record IssuedKey(String id, String apiKey) {}

    private final Accounts accounts;
    private final Tokens tokens;
    private final Credentials credentials;
    private final Gate gate;
    private final PasswordCheck passwords;
    private final SignIns signIns;
    private final OpenStreams streams;

    AccountRoutes(
            Accounts accounts,
            Tokens tokens,
            Credentials credentials,
            Gate gate,
            PasswordCheck passwords,
            SignIns signIns,
            OpenStreams streams) {
        this.accounts = accounts;
        this.tokens = tokens;
        this.credentials = credentials;
        this.gate = gate;
        this.passwords = passwords;
        this.signIns = signIns;
        this.streams = streams;
    }

    @GetMapping
    OwnAccount account() {
        Account account = own();
        PasswordSource source = sourceOf(account);
        String thisOne = Pass.current().tokenId();
        return new OwnAccount(
                source,
                source == PasswordSource.STORED && !credentials.exposed(),
                (int) tokens.of(account.id(), TokenKind.SIGN_IN).stream()
                        .filter(token -> !token.id().equals(thisOne))
                        .count(),
                tokens.of(account.id(), TokenKind.KEY).stream()
                        .map(key -> new PersonalKey(key.id(), key.label(), key.createdAt(), key.usedAt()))
                        .toList());
    }

    /** Keeps this browser signed in, and signs all others out. */
    @PutMapping("/password")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void setPassword(@RequestBody PasswordChange change, HttpServletRequest request, HttpServletResponse response) {
        Account account = own();
        requireMayChange(account, change);
        Pass pass = Pass.current();
        accounts.setPassword(
                account.id(),
                Passwords.hashNew(change.password()),
                pass.proof() == Pass.Proof.COOKIE ? pass.tokenId() : "");
        if (pass.proof() == Pass.Proof.NONE) {
            signIns.begin(account, request, response);
        }
        gate.refresh();
        streams.review();
    }

    @DeleteMapping("/password")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void removePassword(@RequestBody PasswordChange change) {
        if (credentials.exposed()) {
            throw ProblemException.conflict(
                    "Others can reach this server, so the password can be changed but not removed.");
        }
        Account account = own();
        requireMayChange(account, change);
        accounts.setPassword(
                account.id(), null, credentials.anySet() ? Pass.current().tokenId() : "");
        gate.refresh();
        streams.review();
    }

    @DeleteMapping("/sign-ins")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void signOthersOut() {
        tokens.revokeAll(own().id(), TokenKind.SIGN_IN, Pass.current().tokenId());
        streams.review();
    }

    @PostMapping("/keys")
    @ResponseStatus(HttpStatus.CREATED)
    IssuedKey createKey(@RequestBody KeyRequest wanted) {
        if (gate.isOpen()) {
            throw ProblemException.conflict(
                    "This server asks for no credential, so a key would do nothing. Set a password first.");
        }
        String secret = tokens.issueKey(own().id(), wanted.label());
        return new IssuedKey(tokens.withSecret(secret).orElseThrow().id(), secret);
    }

    @DeleteMapping("/keys/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void revokeKey(@PathVariable String id) {
        if (tokens.of(own().id(), TokenKind.KEY).stream()
                .noneMatch(key -> key.id().equals(id))) {
            throw ProblemException.notFound("You have no such key. GET /api/account lists yours.");
        }
        tokens.revoke(id);
        streams.review();
    }

    private void requireMayChange(Account account, PasswordChange change) {
        switch (sourceOf(account)) {
            case VARIABLE ->
                throw ProblemException.conflict(
                        "The password is set by " + Credentials.PASSWORD + ". Change it there and restart.");
            case PROVIDER ->
                throw ProblemException.conflict("You sign in through an identity provider. Change the password there.");
            case STORED -> {
                if (!passwords.confirms(account.id(), requireNonNullElse(change.currentPassword(), ""))) {
                    throw ProblemException.forbidden("The current password is wrong.");
                }
            }
            case NONE -> {}
        }
    }

    private PasswordSource sourceOf(Account account) {
        if (account.issuer() != null) {
            return PasswordSource.PROVIDER;
        }
        if (account.id().equals(Users.OWNER) && !credentials.password().isEmpty()) {
            return PasswordSource.VARIABLE;
        }
        return accounts.passwordHash(account.id()).isPresent() ? PasswordSource.STORED : PasswordSource.NONE;
    }

    private Account own() {
        return accounts.get(Pass.current().caller().id());
    }
}
