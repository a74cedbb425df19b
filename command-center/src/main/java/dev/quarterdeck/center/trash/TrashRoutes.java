package dev.quarterdeck.center.trash;

import static dev.quarterdeck.api.host.OpenTo.Audience.USERS;

import dev.quarterdeck.api.host.OpenTo;
import dev.quarterdeck.api.host.Users;
import dev.quarterdeck.center.http.Requests;
import dev.quarterdeck.center.session.Session;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

/** The routes that delete and restore sessions. */
@RestController
@OpenTo(USERS)
final class TrashRoutes {

    private static final int MAX_PAGE = 100;

    private final Trash trash;
    private final Users users;

    TrashRoutes(Trash trash, Users users) {
        this.trash = trash;
        this.users = users;
    }

    @DeleteMapping("/api/sessions/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void delete(@PathVariable String id, @RequestParam(defaultValue = "false") boolean permanent) {
        if (permanent) {
            trash.purge(id);
        } else {
            trash.put(id);
        }
    }

    @PostMapping(TrashGuard.RESTORE)
    Session restore(@PathVariable String id) {
        return trash.restore(id);
    }

    @GetMapping("/api/trash")
    Trash.TrashList list(@RequestParam(defaultValue = "50") int limit, @RequestParam(defaultValue = "0") int offset) {
        Requests.requirePage(limit, offset, MAX_PAGE);
        return trash.list(users.caller(), limit, offset);
    }

    @DeleteMapping("/api/trash")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void empty() {
        trash.empty(users.caller());
    }
}
