package dev.quarterdeck.tools.memory;

import static dev.quarterdeck.api.host.OpenTo.Audience.USERS;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.api.host.OpenTo;
import dev.quarterdeck.api.host.Users;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

/** The routes of the caller's memory. With {@code profile} they address that profile's own notes. */
@RestController
@OpenTo(USERS)
@RequestMapping("/api/memory")
final class MemoryRoutes {

    record MemorySwitch(@Nullable Boolean enabled) {}

    record NoteText(@Nullable String text) {}

    /**
     * @param total how many notes match
     * @param inPrompt the ids of all the notes that a system prompt has room for
     */
    record NoteList(List<Note> notes, int total, List<String> inPrompt) {}

    private final Memories memories;
    private final Users users;

    MemoryRoutes(Memories memories, Users users) {
        this.memories = memories;
        this.users = users;
    }

    @GetMapping
    MemorySwitch state() {
        return new MemorySwitch(memories.isEnabled(users.caller()));
    }

    @PutMapping
    MemorySwitch turn(@RequestBody MemorySwitch wanted) {
        if (wanted.enabled() == null) {
            throw ProblemException.invalid("enabled is missing. Set it to true or false.");
        }
        memories.setEnabled(users.caller(), wanted.enabled());
        return wanted;
    }

    @GetMapping("/notes")
    NoteList list(
            @RequestParam(required = false) @Nullable String profile,
            @RequestParam(defaultValue = "") String q,
            @RequestParam(defaultValue = "100") int limit,
            @RequestParam(defaultValue = "0") int offset) {
        if (limit < 1 || limit > Memory.MAX_NOTES || offset < 0) {
            throw ProblemException.invalid("limit must be from 1 to " + Memory.MAX_NOTES + ", and offset 0 or more.");
        }
        List<Note> notes = memory(profile).notes();
        List<Note> found = Memory.withAll(notes, q);
        return new NoteList(
                found.stream().skip(offset).limit(limit).toList(),
                found.size(),
                MemoryPrompt.shown(notes).stream().map(Note::id).toList());
    }

    @PostMapping("/notes")
    @ResponseStatus(HttpStatus.CREATED)
    Note add(@RequestParam(required = false) @Nullable String profile, @RequestBody NoteText body) {
        String id = UUID.randomUUID().toString();
        Note note = memory(profile).add(id, body.text(), null);
        if (!note.id().equals(id)) {
            throw ProblemException.conflict("A note already says this, so there is nothing to add.");
        }
        return note;
    }

    @DeleteMapping("/notes")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void clear(@RequestParam(required = false) @Nullable String profile) {
        memory(profile).clear();
    }

    @GetMapping("/notes/{id}")
    Note get(@PathVariable String id, @RequestParam(required = false) @Nullable String profile) {
        return memory(profile).get(id);
    }

    @PutMapping("/notes/{id}")
    Note edit(
            @PathVariable String id,
            @RequestParam(required = false) @Nullable String profile,
            @RequestBody NoteText body) {
        return memory(profile).edit(id, body.text());
    }

    @DeleteMapping("/notes/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void delete(@PathVariable String id, @RequestParam(required = false) @Nullable String profile) {
        memory(profile).delete(id);
    }

    private Memory memory(@Nullable String profile) {
        return memories.of(users.caller(), profile);
    }
}
