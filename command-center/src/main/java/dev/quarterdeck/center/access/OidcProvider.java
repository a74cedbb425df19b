package dev.quarterdeck.center.access;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.quarterdeck.center.account.Tokens;
import java.io.IOException;
import java.time.Duration;
import java.util.Base64;
import java.util.HexFormat;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import org.springframework.security.oauth2.client.authentication.OAuth2LoginAuthenticationToken;
import org.springframework.security.oauth2.client.endpoint.RestClientAuthorizationCodeTokenResponseClient;
import org.springframework.security.oauth2.client.oidc.authentication.OidcAuthorizationCodeAuthenticationProvider;
import org.springframework.security.oauth2.client.oidc.userinfo.OidcUserService;
import org.springframework.security.oauth2.client.registration.ClientRegistration;
import org.springframework.security.oauth2.client.registration.ClientRegistrations;
import org.springframework.security.oauth2.core.ClientAuthenticationMethod;
import org.springframework.security.oauth2.core.endpoint.OAuth2AuthorizationExchange;
import org.springframework.security.oauth2.core.endpoint.OAuth2AuthorizationRequest;
import org.springframework.security.oauth2.core.endpoint.OAuth2AuthorizationResponse;
import org.springframework.security.oauth2.core.endpoint.PkceParameterNames;
import org.springframework.security.oauth2.core.oidc.endpoint.OidcParameterNames;
import org.springframework.security.oauth2.core.oidc.user.OidcUser;

/**
 * The authorisation code flow with PKCE. Spring Security checks the ID token's signature, issuer, audience, times and
 * nonce. Only this class names its OAuth classes, so a server without a provider loads none.
 */
final class OidcProvider {

    private static final Duration PATIENCE = Duration.ofSeconds(20);

    record Identity(String subject, String name, @Nullable String verifiedEmail) {}

    private final OidcSettings settings;
    private final OidcAuthorizationCodeAuthenticationProvider exchange =
            new OidcAuthorizationCodeAuthenticationProvider(
                    new RestClientAuthorizationCodeTokenResponseClient(), new OidcUserService());
    private volatile @Nullable ClientRegistration discovered;

    OidcProvider(OidcSettings settings) {
        this.settings = settings;
    }

    /** Where to send the browser. */
    String addressFor(OidcVisits.Visit visit) throws IOException {
        return inTime(() -> requestOf(visit).getAuthorizationRequestUri());
    }

    Identity identify(OidcVisits.Visit visit, String code) throws IOException {
        return inTime(() -> {
            OAuth2AuthorizationResponse answer = OAuth2AuthorizationResponse.success(code)
                    .state(visit.state())
                    .redirectUri(visit.redirectUri())
                    .build();
            var attempt = new OAuth2LoginAuthenticationToken(
                    registration(), new OAuth2AuthorizationExchange(requestOf(visit), answer));
            OidcUser user = (OidcUser) requireNonNull(
                    requireNonNull(exchange.authenticate(attempt)).getPrincipal());
            String subject = requireNonNull(user.getSubject());
            String email = Objects.equals(user.getEmailVerified(), true) ? user.getEmail() : null;
            // An administrator approves by this name, so one that the provider vouches for comes first.
            String name = email != null
                    ? email
                    : requireNonNullElse(user.getPreferredUsername(), subject).replace("@", " at ");
            return new Identity(subject, name, email);
        });
    }

    private OAuth2AuthorizationRequest requestOf(OidcVisits.Visit visit) {
        ClientRegistration client = registration();
        return OAuth2AuthorizationRequest.authorizationCode()
                .authorizationUri(requireNonNull(client.getProviderDetails().getAuthorizationUri()))
                .clientId(client.getClientId())
                .scopes(client.getScopes())
                .redirectUri(visit.redirectUri())
                .state(visit.state())
                .attributes(Map.<String, Object>of(
                        OidcParameterNames.NONCE, visit.nonce(), PkceParameterNames.CODE_VERIFIER, visit.verifier()))
                .additionalParameters(Map.<String, Object>of(
                        OidcParameterNames.NONCE, digest(visit.nonce()),
                        PkceParameterNames.CODE_CHALLENGE, digest(visit.verifier()),
                        PkceParameterNames.CODE_CHALLENGE_METHOD, "S256"))
                .build();
    }

    /** Asked at the first sign-in, so that a provider that is down does not keep the server from starting. */
    private ClientRegistration registration() {
        ClientRegistration known = discovered;
        if (known != null) {
            return known;
        }
        ClientRegistration.Builder client = ClientRegistrations.fromOidcIssuerLocation(settings.issuer())
                .clientId(settings.clientId())
                .clientSecret(settings.clientSecret())
                .scope("openid", "profile", "email");
        if (settings.clientSecret().isEmpty()) {
            client.clientAuthenticationMethod(ClientAuthenticationMethod.NONE);
        }
        ClientRegistration found = client.build();
        discovered = found;
        return found;
    }

    private static String digest(String text) {
        return Base64.getUrlEncoder()
                .withoutPadding()
                .encodeToString(HexFormat.of().parseHex(Tokens.hash(text)));
    }

    /** The library's clients for tokens and user info would wait for ever. */
    private static <T> T inTime(Callable<T> calls) throws IOException {
        var task = new FutureTask<>(calls);
        Thread.startVirtualThread(task);
        try {
            return task.get(PATIENCE.toSeconds(), TimeUnit.SECONDS);
        } catch (ExecutionException e) {
            throw new IOException(String.valueOf(e.getCause()), e);
        } catch (TimeoutException | InterruptedException e) {
            task.cancel(true);
            throw new IOException("No answer within " + PATIENCE.toSeconds() + " s", e);
        }
    }
}
