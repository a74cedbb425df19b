package dev.quarterdeck.center.question;

import static dev.quarterdeck.api.host.OpenTo.Audience.USERS;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.api.host.OpenTo;
import dev.quarterdeck.api.host.Users;
import dev.quarterdeck.center.log.LogWriter;
import java.util.List;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

/** Lists and revokes standing permissions. They are granted only by answering a question. */
@RestController
@OpenTo(USERS)
@RequestMapping("/api/permissions")
final class PermissionRoutes {

    record PermissionList(List<Permissions.Permission> permissions) {}

    private final Permissions permissions;
    private final LogWriter log;
    private final Users users;

    PermissionRoutes(Permissions permissions, LogWriter log, Users users) {
        this.permissions = permissions;
        this.log = log;
        this.users = users;
    }

    @GetMapping
    PermissionList list() {
        return new PermissionList(permissions.all(users.caller()));
    }

    @DeleteMapping("/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void revoke(@PathVariable String id) {
        String user = users.caller();
        if (!log.writeEssential(transaction -> permissions.revoke(user, id))) {
            throw ProblemException.notFound("There is no permission " + id + ". GET /api/permissions lists them.");
        }
    }
}
