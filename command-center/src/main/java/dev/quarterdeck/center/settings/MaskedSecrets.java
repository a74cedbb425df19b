package dev.quarterdeck.center.settings;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.center.json.Json;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.MissingNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Puts saved secrets back where a client returned their masks. A secret follows its entry through a rename or a
 * reorder, but never to another endpoint: whoever can edit settings could otherwise have a key sent to themselves.
 */
final class MaskedSecrets {

    private static final List<String> DESTINATION_KEYS =
            List.of("endpoint", "url", "base_url", "baseUrl", "serverUrl", "httpUrl", "host", "command");
    private static final JsonNode NOTHING = MissingNode.getInstance();

    /** A member of a list or an object, with its name if it has one. */
    private record Member(int position, String name, JsonNode value) {}

    private MaskedSecrets() {}

    static JsonNode restore(JsonNode sent, JsonNode saved) {
        return restore(new Field("", sent), saved);
    }

    private static JsonNode restore(Field field, JsonNode saved) {
        JsonNode sent = field.value();
        if (sent.equals(Secrets.MASK)) {
            return saved.isValueNode() && !saved.isMissingNode() ? saved : Json.MAPPER.stringNode("");
        }
        if (!holdsMask(sent)) {
            return sent;
        }
        boolean isDocument = field.key().isEmpty();
        boolean comparable = sent.getNodeType() == saved.getNodeType() && (isDocument || sameDestination(sent, saved));
        List<Member> members = members(sent);
        Map<Integer, JsonNode> origins = pair(field, members, comparable ? members(saved) : List.of());
        if (sent.isArray()) {
            ArrayNode list = Json.MAPPER.createArrayNode();
            field.items().forEach(item -> list.add(restore(item, origins.getOrDefault(list.size(), NOTHING))));
            return list;
        }
        ObjectNode object = Json.MAPPER.createObjectNode();
        members.forEach(member -> object.set(
                member.name(), restore(field.get(member.name()), origins.getOrDefault(member.position(), NOTHING))));
        return object;
    }

    /** The saved value that each sent member stems from, by the member's position. Surer signs go first. */
    private static Map<Integer, JsonNode> pair(Field parent, List<Member> sent, List<Member> saved) {
        List<BiPredicate<Member, Member>> signs = List.of(
                (now, before) -> !now.name().isEmpty() && now.name().equals(before.name()),
                (now, before) -> now.value().isContainer() && now.value().equals(Secrets.mask(before.value())),
                (now, before) -> now.value().isObject()
                        && before.value().isObject()
                        && hasDestination(before.value())
                        && sameDestination(now.value(), before.value()),
                // In a list of arguments, the ones in plain sight pair up and so leave the masked ones to each other.
                (now, before) -> now.name().isEmpty()
                        && now.value().isValueNode()
                        && now.value().equals(before.value()));
        var origins = new HashMap<Integer, JsonNode>();
        var left = new ArrayList<>(saved);
        for (var sign : signs) {
            for (Member member : sent) {
                if (!origins.containsKey(member.position())) {
                    choose(
                                    parent,
                                    member,
                                    left.stream()
                                            .filter(before -> sign.test(member, before))
                                            .toList())
                            .ifPresent(origin -> {
                                origins.put(member.position(), origin.value());
                                left.remove(origin);
                            });
                }
            }
        }
        List<Member> bareMasks = sent.stream()
                .filter(member -> member.value().equals(Secrets.MASK) && !origins.containsKey(member.position()))
                .toList();
        if (left.size() == bareMasks.size()) {
            for (int i = 0; i < left.size(); i++) {
                origins.put(bareMasks.get(i).position(), left.get(i).value());
            }
        } else if (!left.isEmpty() && !bareMasks.isEmpty()) {
            throw ambiguous(parent);
        }
        return origins;
    }

    private static Optional<Member> choose(Field parent, Member member, List<Member> candidates) {
        if (candidates.size() < 2 || !holdsMask(member.value())) {
            return candidates.stream().findFirst();
        }
        return Optional.of(candidates.stream()
                .filter(candidate -> candidate.position() == member.position())
                .findFirst()
                .orElseThrow(() -> ambiguous(parent)));
    }

    private static ProblemException ambiguous(Field parent) {
        return parent.refuse(
                "changed so much that a masked secret fits several saved ones; type it again, or save one change at a time");
    }

    private static List<Member> members(JsonNode container) {
        var members = new ArrayList<Member>();
        if (container.isArray()) {
            container.forEach(item -> members.add(new Member(members.size(), text(item, "name"), item)));
        } else {
            container.forEachEntry((name, value) -> members.add(new Member(members.size(), name, value)));
        }
        return members;
    }

    private static boolean hasDestination(JsonNode entry) {
        return entry.has("type") || DESTINATION_KEYS.stream().anyMatch(entry::has);
    }

    private static boolean sameDestination(JsonNode sent, JsonNode saved) {
        // A service's type decides where its token goes when no endpoint is given.
        boolean sameService = !saved.has("token") || text(sent, "type").equals(text(saved, "type"));
        return sameService
                && DESTINATION_KEYS.stream()
                        .allMatch(key -> sent.path(key).equals(Secrets.MASK)
                                || Endpoints.tidy(text(sent, key)).equals(Endpoints.tidy(text(saved, key))));
    }

    static boolean holdsMask(JsonNode node) {
        return node.equals(Secrets.MASK) || node.valueStream().anyMatch(MaskedSecrets::holdsMask);
    }

    private static String text(JsonNode entry, String key) {
        return entry.path(key).stringValue("");
    }
}
