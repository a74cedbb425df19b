package dev.quarterdeck.code.sandbox;

import static dev.quarterdeck.api.host.OpenTo.Audience.USERS;

import dev.quarterdeck.api.host.OpenTo;
import dev.quarterdeck.api.host.Users;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** The route that says where code runs. */
@RestController
@OpenTo(USERS)
public final class SandboxRoutes {

    /**
     * Where the next cell would run.
     *
     * @param type never {@code auto}
     * @param configured the setting
     * @param available false if code is refused
     * @param network whether code can reach any, which is not always what the setting asks for
     * @param detail why, with the remedy if code is refused or not isolated
     */
    record SandboxStatus(
            SandboxType type,
            SandboxType configured,
            boolean available,
            boolean isolated,
            boolean network,
            String detail) {}

    private final Sandboxes sandboxes;
    private final Users users;

    public SandboxRoutes(Sandboxes sandboxes, Users users) {
        this.sandboxes = sandboxes;
        this.users = users;
    }

    @GetMapping("/api/sandbox")
    SandboxStatus status() {
        SandboxChoice choice = users.callerIsAdministrator() ? sandboxes.diagnose() : sandboxes.choose();
        return new SandboxStatus(
                choice.provider().type(),
                choice.settings().type(),
                choice.available(),
                choice.available() && !choice.runsUnisolated(),
                choice.hasNetwork(),
                choice.terms().detail());
    }
}
