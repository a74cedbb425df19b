package dev.quarterdeck.center.project;

import static dev.quarterdeck.api.host.OpenTo.Audience.USERS;

import dev.quarterdeck.api.host.OpenTo;
import dev.quarterdeck.api.host.Users;
import dev.quarterdeck.center.log.LogWriter;
import java.util.List;
import org.jspecify.annotations.Nullable;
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

/** The routes that list, create, change and delete projects. */
@RestController
@OpenTo(USERS)
@RequestMapping("/api/projects")
final class ProjectRoutes {

    record ProjectList(List<Project> projects) {}

    record ProjectChange(@Nullable String name, @Nullable ProjectColor color) {}

    private final Projects projects;
    private final LogWriter log;
    private final Users users;

    ProjectRoutes(Projects projects, LogWriter log, Users users) {
        this.projects = projects;
        this.log = log;
        this.users = users;
    }

    @GetMapping
    ProjectList list() {
        return new ProjectList(projects.all(users.caller()));
    }

    @PostMapping
    @ResponseStatus(HttpStatus.CREATED)
    Project create(@RequestBody ProjectChange wanted) {
        String user = users.caller();
        return log.write(transaction -> projects.create(transaction, user, wanted.name(), wanted.color()));
    }

    @PutMapping("/{id}")
    Project update(@PathVariable String id, @RequestBody ProjectChange change) {
        String user = users.caller();
        return log.write(transaction -> projects.update(transaction, user, id, change.name(), change.color()));
    }

    @DeleteMapping("/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void delete(@PathVariable String id) {
        String user = users.caller();
        log.write(transaction -> projects.delete(transaction, user, id));
    }
}
