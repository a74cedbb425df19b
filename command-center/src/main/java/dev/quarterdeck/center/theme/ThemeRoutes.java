package dev.quarterdeck.center.theme;

import static dev.quarterdeck.api.host.OpenTo.Audience.ANYONE;
import static dev.quarterdeck.api.host.OpenTo.Audience.USERS;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.api.host.OpenTo;
import dev.quarterdeck.api.host.UserStore;
import dev.quarterdeck.api.host.Users;
import dev.quarterdeck.center.settings.SettingsStore;
import java.security.Principal;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.CacheControl;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;

/** Gives the page its colours, and the themes for its picker. */
@RestController
@OpenTo(USERS)
final class ThemeRoutes {

    private static final String SHELF = "themes";
    private static final String KEY = "own";

    /** @param name null for the theme in the server's settings */
    record OwnTheme(@Nullable String name) {}

    private final ThemeCatalog catalog;
    private final Users users;
    private final UserStore records;

    ThemeRoutes(ThemeCatalog catalog, Users users, UserStore records) {
        this.catalog = catalog;
        this.users = users;
        this.records = records;
    }

    @GetMapping("/api/themes")
    ThemeCatalog.ThemeList list() {
        ThemeCatalog.ThemeList list = catalog.list();
        return users.callerIsAdministrator() ? list : new ThemeCatalog.ThemeList(list.themes(), List.of());
    }

    @GetMapping("/api/themes/own")
    OwnTheme ownTheme() {
        return records.shelf(users.caller(), SHELF, OwnTheme.class).get(KEY).orElse(new OwnTheme(null));
    }

    @PutMapping("/api/themes/own")
    OwnTheme chooseOwnTheme(@RequestBody OwnTheme wanted) {
        String name = wanted.name();
        if (name != null
                && !name.equals(SettingsStore.SYSTEM_THEME)
                && catalog.list().named(name).isEmpty()) {
            throw ProblemException.invalid("There is no such theme. GET /api/themes lists them.");
        }
        return records.shelf(users.caller(), SHELF, OwnTheme.class).edit(shelf -> {
            shelf.put(KEY, wanted);
            return wanted;
        });
    }

    /** The page links to this in its head, so its first paint has the right colours even in a new browser. */
    @GetMapping("/api/themes/current.css")
    @OpenTo(ANYONE)
    ResponseEntity<String> styleSheet(@Nullable Principal signedIn) {
        return ResponseEntity.ok()
                .contentType(MediaType.valueOf("text/css"))
                .cacheControl(CacheControl.noStore())
                .body(catalog.styleSheet(
                        users.isMultiUser() && signedIn != null ? ownTheme().name() : null));
    }
}
