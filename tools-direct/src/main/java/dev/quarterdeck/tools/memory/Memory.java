package dev.quarterdeck.tools.memory;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.api.host.UserStore;
import dev.quarterdeck.internal.Phrases;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One set of notes: a user's shared ones, or a profile's own. No text is in it twice.
 *
 * @param profileId null for the shared notes
 */
record Memory(UserStore.Shelf<Note> shelf, @Nullable String profileId) {

    static final int MAX_NOTES = 2_000;

    private static final int MAX_QUERY_CHARS = 1_000;
    private static final Pattern GAPS = Pattern.compile("\\s+", Pattern.UNICODE_CHARACTER_CLASS);
    private static final Comparator<Note> NEWEST_FIRST =
            Comparator.comparing(Note::changedAt).thenComparing(Note::id).reversed();

    /** Newest first. */
    List<Note> notes() {
        return shelf.all().stream().sorted(NEWEST_FIRST).toList();
    }

    /** Returns the new note, or the one that has this id or this text already. */
    Note add(String id, @Nullable String text, Note.@Nullable Source source) {
        var note = new Note(id, Note.tidy(text), source, Instant.now(), null);
        return shelf.edit(editor -> {
            List<Note> notes = editor.all();
            Optional<Note> known = editor.get(id).or(() -> withText(notes, note.text()));
            if (known.isPresent()) {
                return known.get();
            }
            if (notes.size() >= MAX_NOTES) {
                throw ProblemException.conflict("The memory is full: it holds " + MAX_NOTES
                        + " notes. Some must be deleted first, in Library > Memory.");
            }
            editor.put(id, note);
            return note;
        });
    }

    Note edit(String id, @Nullable String text) {
        String tidy = Note.tidy(text);
        return shelf.edit(editor -> {
            Note old = editor.get(id).orElseThrow(() -> notFound(id));
            if (withText(editor.all(), tidy)
                    .filter(other -> !other.id().equals(id))
                    .isPresent()) {
                throw ProblemException.conflict("Another note says the same. Delete this one instead.");
            }
            Note note =
                    old.text().equals(tidy) ? old : new Note(id, tidy, old.source(), old.createdAt(), Instant.now());
            editor.put(id, note);
            return note;
        });
    }

    Note get(String id) {
        return shelf.get(id).orElseThrow(() -> notFound(id));
    }

    void delete(String id) {
        if (!shelf.edit(editor -> editor.remove(id))) {
            throw notFound(id);
        }
    }

    void clear() {
        shelf.edit(UserStore.Editor::clear);
    }

    /** The notes that hold every word, in their order. */
    static List<Note> withAll(List<Note> notes, String query) {
        List<String> words = wordsOf(query);
        return notes.stream().filter(note -> hits(note, words) == words.size()).toList();
    }

    /** The notes that hold any word, those with the most first. A model cannot know how a note was worded. */
    static List<Note> withAny(List<Note> notes, String query) {
        record Match(Note note, long hits) {}
        List<String> words = wordsOf(query);
        return notes.stream()
                .map(note -> new Match(note, hits(note, words)))
                .filter(match -> words.isEmpty() || match.hits() > 0)
                .sorted(Comparator.comparingLong(Match::hits).reversed())
                .map(Match::note)
                .toList();
    }

    /** The first notes, as many as fit in this many characters once quoted. */
    static List<Note> fitting(List<Note> notes, int room) {
        int count = 0;
        int used = 0;
        for (Note note : notes) {
            used += note.quoted().length();
            if (used > room) {
                break;
            }
            count++;
        }
        return notes.subList(0, count);
    }

    private static List<String> wordsOf(String query) {
        if (query.length() > MAX_QUERY_CHARS) {
            throw ProblemException.invalid(
                    "The search is longer than " + MAX_QUERY_CHARS + " characters. Search for fewer words.");
        }
        return Stream.of(GAPS.split(Phrases.caseless(query), -1))
                .filter(word -> !word.isEmpty())
                .distinct()
                .toList();
    }

    private static long hits(Note note, List<String> words) {
        return words.isEmpty()
                ? 0
                : words.stream().filter(Phrases.caseless(note.text())::contains).count();
    }

    /** Case counts here: it may be all that tells two paths or two identifiers apart. */
    private static Optional<Note> withText(List<Note> notes, String text) {
        return notes.stream().filter(note -> note.text().equals(text)).findFirst();
    }

    private static ProblemException notFound(String id) {
        return ProblemException.notFound("There is no note " + id + " in this memory. It may have been deleted.");
    }
}
