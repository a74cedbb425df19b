package dev.quarterdeck.center.access;

import dev.quarterdeck.center.account.Caller;
import java.util.Optional;
import org.springframework.security.authentication.AbstractAuthenticationToken;
import org.springframework.security.core.authority.AuthorityUtils;
import org.springframework.security.core.context.SecurityContextHolder;

/** Who a request comes from, and how that was shown. */
final class Pass extends AbstractAuthenticationToken {

    private static final long serialVersionUID = 1L;

    enum Proof {
        /** The server runs open. */
        NONE,
        KEY,
        COOKIE
    }

    private final transient Caller caller;
    private final Proof proof;
    private final String tokenId;

    Pass(Caller caller, Proof proof, String tokenId) {
        super(AuthorityUtils.NO_AUTHORITIES);
        this.caller = caller;
        this.proof = proof;
        this.tokenId = tokenId;
        setAuthenticated(true);
    }

    /** The pass of the request that this thread is serving. */
    static Optional<Pass> find() {
        return SecurityContextHolder.getContext().getAuthentication() instanceof Pass pass
                ? Optional.of(pass)
                : Optional.empty();
    }

    static Pass current() {
        return find().orElseThrow(() -> new IllegalStateException("This thread serves no request of a known user"));
    }

    Caller caller() {
        return caller;
    }

    Proof proof() {
        return proof;
    }

    /** Empty if no stored token is behind it. */
    String tokenId() {
        return tokenId;
    }

    @Override
    public Caller getPrincipal() {
        return caller;
    }

    @Override
    public String getName() {
        return caller.id();
    }

    @Override
    public String getCredentials() {
        return tokenId;
    }
}
