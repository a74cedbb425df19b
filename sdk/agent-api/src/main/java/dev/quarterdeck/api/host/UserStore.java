package dev.quarterdeck.api.host;

import dev.quarterdeck.api.ProblemException;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * Small records that a module keeps for each user, in the server's database. See {@link Users} for who that is.
 *
 * <p>Records are stored as JSON, so a component that a later release adds must be {@code @Nullable}.
 */
public interface UserStore {

    /** The longest name of a shelf, and the longest key. */
    int MAX_KEY_CHARS = 200;

    /** The most characters in a record's JSON. */
    int MAX_VALUE_CHARS = 100_000;

    /** The most records on a shelf. */
    int MAX_RECORDS = 10_000;

    /** A user's shelf. To keep modules apart its name begins with the module's, as in {@code memory.notes}. */
    <T extends Record> Shelf<T> shelf(String user, String name, Class<T> type);

    /** A shelf that belongs to one of the user's profiles, and is deleted with it. */
    <T extends Record> Shelf<T> profileShelf(String user, String profileId, String name, Class<T> type);

    /** Reads a shelf's records. */
    interface Contents<T> {
        Optional<T> get(String key);

        /** In no particular order. */
        List<T> all();
    }

    /** One user's records of one kind. */
    interface Shelf<T> extends Contents<T> {
        /**
         * Makes all the changes or, if the work throws, none, and returns when they are stored. The work holds up the
         * server's other writes and may be run again after a rollback, so it must be quick, have no other effect and
         * write through its editor alone.
         */
        <R> R edit(Function<Editor<T>, R> work);
    }

    /** Valid only inside {@link Shelf#edit}. Its reads see its writes. */
    interface Editor<T> extends Contents<T> {
        /** Adds or replaces a record. Throws a {@link ProblemException} past a limit. */
        void put(String key, T value);

        /** Returns whether there was such a record. */
        boolean remove(String key);

        /** Returns how many records there were. */
        int clear();
    }
}
