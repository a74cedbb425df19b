package dev.quarterdeck.center.access;

import dev.quarterdeck.api.host.Users;
import dev.quarterdeck.center.identity.Caller;
import dev.quarterdeck.center.identity.Roster;
import java.util.List;
import java.util.Optional;
import org.springframework.stereotype.Component;

/** With no accounts, the owner is the only user. */
@Component
final class OwnerAlone implements Roster {

    @Override
    public List<Caller> everyone() {
        return List.of(new Caller(Users.OWNER, "admin", true));
    }

    @Override
    public Optional<Caller> active(String id) {
        return everyone().stream().filter(user -> user.id().equals(id)).findFirst();
    }
}
