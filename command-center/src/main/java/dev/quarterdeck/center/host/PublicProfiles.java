package dev.quarterdeck.center.host;

import dev.quarterdeck.api.host.ProfileAccess;
import dev.quarterdeck.center.profile.Profile;
import dev.quarterdeck.center.profile.Profiles;
import java.util.Optional;
import org.springframework.stereotype.Component;

/** Profiles as modules may use them. */
@Component
final class PublicProfiles implements ProfileAccess {

    private final Profiles profiles;

    PublicProfiles(Profiles profiles) {
        this.profiles = profiles;
    }

    @Override
    public Optional<Summary> ofSession(String sessionId) {
        return profiles.ofSession(sessionId).map(PublicProfiles::summary);
    }

    @Override
    public Optional<Summary> find(String user, String idOrName) {
        return profiles.find(user, idOrName).map(PublicProfiles::summary);
    }

    @Override
    public Summary resolve(String user, String idOrName) {
        return summary(profiles.resolve(user, idOrName));
    }

    private static Summary summary(Profile profile) {
        return new Summary(profile.id(), profile.name(), profile.memory());
    }
}
