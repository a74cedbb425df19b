package dev.quarterdeck.center.access;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.api.host.OpenTo;
import dev.quarterdeck.center.account.Account;
import dev.quarterdeck.center.account.AccountStatus;
import dev.quarterdeck.center.account.Accounts;
import dev.quarterdeck.center.account.Attempts;
import dev.quarterdeck.center.config.ServerOptions;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.support.ServletUriComponentsBuilder;

/** The way to the identity provider and back. A browser follows it, so it always ends at the page. */
@RestController
@OpenTo(OpenTo.Audience.ANYONE)
@RequestMapping("/api/access/oidc")
final class OidcRoutes {

    private static final Logger LOG = LoggerFactory.getLogger(OidcRoutes.class);
    private static final int VISITS_PER_ADDRESS = 300;

    private record Configured(OidcSettings settings, OidcProvider provider) {}

    private final Optional<Configured> configured;
    private final OidcVisits visits;
    private final Accounts accounts;
    private final Attempts attempts;
    private final Cookies cookies;
    private final SignIns signIns;

    OidcRoutes(
            ServerOptions options,
            OidcVisits visits,
            Accounts accounts,
            Attempts attempts,
            Cookies cookies,
            SignIns signIns) {
        this.configured =
                OidcSettings.of(options).map(settings -> new Configured(settings, new OidcProvider(settings)));
        this.visits = visits;
        this.accounts = accounts;
        this.attempts = attempts;
        this.cookies = cookies;
        this.signIns = signIns;
    }

    @GetMapping
    void leave(HttpServletRequest request, HttpServletResponse response) {
        OidcProvider provider = required().provider();
        attempts.spend(List.of(new Attempts.Allowance("oidc " + Addresses.of(request), VISITS_PER_ADDRESS)));
        OidcVisits.Visit visit = visits.begin(ServletUriComponentsBuilder.fromContextPath(request)
                .path("/api/access/oidc/callback")
                .toUriString());
        try {
            String address = provider.addressFor(visit);
            cookies.set(Cookies.Name.OIDC, visit.state(), OidcVisits.LIFE, request, response);
            redirect(address, response);
        } catch (IOException e) {
            LOG.warn("The identity provider cannot be used: {}", e.getMessage());
            backToPage("failed", request, response);
        }
    }

    @GetMapping("/callback")
    void arrive(
            @RequestParam(defaultValue = "") String state,
            @RequestParam(defaultValue = "") String code,
            HttpServletRequest request,
            HttpServletResponse response) {
        Configured oidc = required();
        // Only the browser that left may come back; otherwise a link could sign its reader in as someone else.
        Optional<OidcVisits.Visit> visit =
                cookies.read(Cookies.Name.OIDC, request).filter(state::equals).flatMap(visits::take);
        if (visit.isEmpty() || code.isBlank()) {
            backToPage(visit.isEmpty() ? "expired" : "denied", request, response);
            return;
        }
        cookies.clear(Cookies.Name.OIDC, request, response);
        try {
            OidcProvider.Identity identity = oidc.provider().identify(visit.get(), code);
            Account account = accounts.ofIdentity(
                    oidc.settings().issuer(),
                    identity.subject(),
                    identity.name(),
                    oidc.settings().statusOfNewcomer(identity.verifiedEmail()));
            if (account.status() == AccountStatus.ACTIVE) {
                signIns.begin(account, request, response);
                redirect(request.getContextPath() + "/", response);
            } else {
                backToPage(account.status() == AccountStatus.WAITING ? "waiting" : "disabled", request, response);
            }
        } catch (IOException | ProblemException e) {
            LOG.warn("A sign-in through the identity provider failed: {}", e.getMessage());
            backToPage("failed", request, response);
        }
    }

    private Configured required() {
        return configured.orElseThrow(() -> ProblemException.notFound(
                "This server has no identity provider. Set QUARTERDECK_OIDC_ISSUER to name one."));
    }

    /** The page has the words for each outcome, so that a link cannot make it show others. */
    private static void backToPage(String outcome, HttpServletRequest request, HttpServletResponse response) {
        redirect(request.getContextPath() + "/?sign_in=" + outcome, response);
    }

    private static void redirect(String address, HttpServletResponse response) {
        response.setStatus(HttpStatus.FOUND.value());
        response.setHeader(HttpHeaders.LOCATION, address);
    }
}
