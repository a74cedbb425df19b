package dev.quarterdeck.center.theme;

import org.springframework.http.CacheControl;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** Gives the page its colours, and the themes for its picker. */
@RestController
final class ThemeRoutes {

    private final ThemeCatalog catalog;

    ThemeRoutes(ThemeCatalog catalog) {
        this.catalog = catalog;
    }

    @GetMapping("/api/themes")
    ThemeCatalog.ThemeList list() {
        return catalog.list();
    }

    /** The page links to this in its head, so its first paint has the right colours even in a new browser. */
    @GetMapping("/api/themes/current.css")
    ResponseEntity<String> styleSheet() {
        return ResponseEntity.ok()
                .contentType(MediaType.valueOf("text/css"))
                .cacheControl(CacheControl.noStore())
                .body(catalog.styleSheet());
    }
}
