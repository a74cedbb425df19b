package dev.quarterdeck.center.session;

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
@RequestMapping("/api/projects")
final class ProjectRoutes {

    record ProjectList(List<Project> projects) {}

    record ProjectChange(@Nullable String name, @Nullable ProjectColor color) {}

    private final Projects projects;
    private final LogWriter log;

    ProjectRoutes(Projects projects, LogWriter log) {
        this.projects = projects;
        this.log = log;
    }

    @GetMapping
    ProjectList list() {
        return new ProjectList(projects.all());
    }

    @PostMapping
    @ResponseStatus(HttpStatus.CREATED)
    Project create(@RequestBody ProjectChange wanted) {
        return log.write(transaction -> projects.create(transaction, wanted.name(), wanted.color()));
    }

    @PutMapping("/{id}")
    Project update(@PathVariable String id, @RequestBody ProjectChange change) {
        return log.write(transaction -> projects.update(transaction, id, change.name(), change.color()));
    }

    @DeleteMapping("/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void delete(@PathVariable String id) {
        log.write(transaction -> projects.delete(transaction, id));
    }
}
