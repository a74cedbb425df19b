package dev.quarterdeck.center.access;

import dev.quarterdeck.api.host.Users;
import dev.quarterdeck.center.identity.Caller;
import dev.quarterdeck.center.identity.Callers;
import org.springframework.stereotype.Component;

/** With no sign-in, every request is the owner's. */
@Component
final class OwnerAsCaller implements Callers {

    @Override
    public Caller current() {
        return new Caller(Users.OWNER, "admin", true);
    }
}
