package dev.quarterdeck.center.access;

import static java.util.Objects.requireNonNullElse;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.api.host.OpenTo;
import dev.quarterdeck.api.host.Users;
import dev.quarterdeck.center.account.Account;
import dev.quarterdeck.center.account.Accounts;
import dev.quarterdeck.center.config.ServerOptions;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

/** What the page asks before it shows anything, and signing in and out. These need no credential. */
@RestController
@OpenTo(OpenTo.Audience.ANYONE)
@RequestMapping("/api/access")
final class SignInRoutes {

    /**
     * How this server is entered, and by whom this request is made.
     *
     * @param required false if the server runs open
     * @param provider the name of the identity provider, if there is one
     * @param account null if the request has no valid credential
     * @param csrfToken for the header of a change, if the credential is a cookie
     * @param needsPassword whether the caller is the owner, and has only the key from the console
     */
    record AccessStatus(
            boolean required,
            boolean multiUser,
            @Nullable String provider,
            @Nullable Account account,
            @Nullable String csrfToken,
            boolean needsPassword) {}

    /** Without a name, it is the owner's. The owner may give the server's API key as the password. */
    record SignInRequest(@Nullable String name, @Nullable String password) {}

    private static final int MAX_CHARS = 4000;

    private final Accounts accounts;
    private final Gate gate;
    private final OwnerAccess owner;
    private final PasswordCheck passwords;
    private final SignIns signIns;
    private final CsrfTokens csrfTokens;
    private final boolean multiUser;
    private final @Nullable String provider;

    SignInRoutes(
            Accounts accounts,
            Gate gate,
            OwnerAccess owner,
            PasswordCheck passwords,
            SignIns signIns,
            CsrfTokens csrfTokens,
            ServerOptions options) {
        this.accounts = accounts;
        this.gate = gate;
        this.owner = owner;
        this.passwords = passwords;
        this.signIns = signIns;
        this.csrfTokens = csrfTokens;
        this.multiUser = options.deployment().multiUser();
        this.provider = OidcSettings.of(options).map(OidcSettings::label).orElse(null);
    }

    @GetMapping
    AccessStatus status(HttpServletRequest request, HttpServletResponse response) {
        response.setHeader(HttpHeaders.CACHE_CONTROL, "no-store");
        Optional<Pass> pass = Pass.find();
        return new AccessStatus(
                !gate.isOpen(),
                multiUser,
                provider,
                pass.flatMap(held -> accounts.find(held.caller().id())).orElse(null),
                pass.filter(held -> held.proof() == Pass.Proof.COOKIE)
                        .map(held -> csrfTokens.loadToken(request).getToken())
                        .orElse(null),
                pass.filter(held -> held.caller().id().equals(Users.OWNER)).isPresent() && owner.hasNoCredential());
    }

    @PostMapping("/sign-in")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void signIn(@RequestBody SignInRequest typed, HttpServletRequest request, HttpServletResponse response) {
        String name = requireNonNullElse(typed.name(), "");
        String password = requireNonNullElse(typed.password(), "");
        if (password.isBlank() || name.length() + password.length() > MAX_CHARS) {
            throw ProblemException.invalid("Give a password. With the name, it can have " + MAX_CHARS + " characters.");
        }
        Account account =
                (multiUser && !name.isBlank() ? accounts.named(name) : accounts.find(Users.OWNER)).orElse(null);
        Optional<String> judged = account == null ? Optional.empty() : accounts.passwordHash(account.id());
        if (!passwords.signsIn(account, name, password, request) || account == null) {
            throw ProblemException.unauthenticated(
                    multiUser ? "The name or the password is wrong." : "That password or key is wrong.");
        }
        if (!gate.admits(account)) {
            throw ProblemException.forbidden("This account is disabled. Ask an administrator.");
        }
        String secret = signIns.begin(account, request, response);
        // A change of password ends the sign-ins that exist, and would miss one that was being judged just then.
        if (!accounts.passwordHash(account.id()).equals(judged)) {
            signIns.takeBack(secret);
            throw ProblemException.unauthenticated("The password has just been changed. Sign in with the new one.");
        }
    }

    @PostMapping("/sign-out")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void signOut(HttpServletRequest request, HttpServletResponse response) {
        signIns.end(request, response);
        // Figures and files are cached for good.
        response.setHeader("Clear-Site-Data", "\"cache\"");
    }
}
