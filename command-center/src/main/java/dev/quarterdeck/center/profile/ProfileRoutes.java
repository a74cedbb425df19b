package dev.quarterdeck.center.profile;

import static dev.quarterdeck.api.host.OpenTo.Audience.USERS;

import dev.quarterdeck.api.host.OpenTo;
import dev.quarterdeck.api.host.Users;
import dev.quarterdeck.center.log.LogWriter;
import java.util.List;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

/** The routes that list, create, replace and delete the caller's profiles. */
@RestController
@OpenTo(USERS)
@RequestMapping("/api/profiles")
final class ProfileRoutes {

    record ProfileList(List<Profile> profiles) {}

    private final Profiles profiles;
    private final Users users;
    private final LogWriter log;

    ProfileRoutes(Profiles profiles, Users users, LogWriter log) {
        this.profiles = profiles;
        this.users = users;
        this.log = log;
    }

    @GetMapping
    ProfileList list() {
        return new ProfileList(profiles.all(users.caller()));
    }

    @GetMapping("/{id}")
    Profile get(@PathVariable String id) {
        return profiles.get(users.caller(), id);
    }

    @PostMapping
    @ResponseStatus(HttpStatus.CREATED)
    Profile create(@RequestBody ProfileDraft draft) {
        String user = users.caller();
        return log.write(transaction -> profiles.create(transaction, user, draft));
    }

    @PutMapping("/{id}")
    Profile replace(@PathVariable String id, @RequestBody ProfileDraft draft) {
        String user = users.caller();
        return log.write(transaction -> profiles.replace(transaction, user, id, draft));
    }

    @DeleteMapping("/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void delete(@PathVariable String id) {
        String user = users.caller();
        log.write(transaction -> profiles.delete(transaction, user, id));
    }
}
