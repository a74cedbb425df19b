package dev.quarterdeck.center.run;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.center.llm.SentRequest;
import dev.quarterdeck.center.session.SessionOwners;
import dev.quarterdeck.center.settings.ModelCatalog;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.stereotype.Component;
import org.springframework.web.util.UriComponentsBuilder;

/** Keeps the providers' addresses and headers out of the logs of users who may not see the settings. */
@Component
final class ProviderAddresses {

    private static final String WITHHELD = "[address]";

    private final SessionOwners owners;
    private final ModelCatalog catalog;

    ProviderAddresses(SessionOwners owners, ModelCatalog catalog) {
        this.owners = owners;
        this.catalog = catalog;
    }

    SentRequest shownIn(String sessionId, SentRequest request) {
        return owners.showsSetUp(sessionId) ? request : new SentRequest(request.model(), "", List.of(), request.body());
    }

    /** Takes the whole word around a host's name, as a failed connection adds the address and the port to it. */
    String shownIn(String sessionId, String message) {
        if (owners.showsSetUp(sessionId)) {
            return message;
        }
        try {
            List<String> hosts = catalog.models().providers().stream()
                    .flatMap(provider -> Stream.ofNullable(UriComponentsBuilder.fromUriString(provider.endpoint())
                            .build()
                            .getHost()))
                    .map(host -> host.toLowerCase(Locale.ROOT))
                    .toList();
            return Stream.of(message.split(" ", -1))
                    .map(word -> hosts.stream().anyMatch(word.toLowerCase(Locale.ROOT)::contains) ? WITHHELD : word)
                    .collect(Collectors.joining(" "));
        } catch (ProblemException | IllegalArgumentException unusableSettings) {
            return "The server's settings cannot be used. Ask an administrator to correct them.";
        }
    }
}
