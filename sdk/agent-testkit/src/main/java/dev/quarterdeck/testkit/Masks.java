package dev.quarterdeck.testkit;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Blanks out what differs between any two lives of a session. Both sides get the same masks, so equal stays equal. */
final class Masks {

    private record Mask(Pattern pattern, String label) {}

    private static final String WEEKDAY = "(?:(?:Mon|Tues|Wednes|Thurs|Fri|Satur|Sun)day, )?";
    private static final String TIME = "(?:[T ]\\d\\d:\\d\\d(?::\\d\\d(?:\\.\\d+)?)?(?:Z|[+-]\\d\\d:?\\d\\d)?)?";
    private static final String UUID = "\\b\\p{XDigit}{8}(?:-\\p{XDigit}{4}){3}-\\p{XDigit}{12}\\b";

    /** Only a name that looks made up by a library, so that {@code /tmp/a.txt} still differs from {@code /tmp/b.txt}. */
    private static final String TEMPORARY = "(?:/tmp|(?:/private)?/var/folders/[\\w+-]+/[\\w+-]+/T|"
            + Pattern.quote(System.getProperty("java.io.tmpdir").replaceFirst("[/\\\\]$", ""))
            + ")[/\\\\](?:tmp\\w{6,}|[\\w.-]{0,100}\\d{5,}[\\w-]*)";

    private final List<Mask> masks = new ArrayList<>();
    private volatile Pattern ids = Pattern.compile("(?!)");

    /**
     * @param times when the recording's events happened
     */
    Masks(List<Pattern> ignored, List<String> sessionIds, Collection<Instant> times) {
        ignored.forEach(pattern -> masks.add(new Mask(pattern, "<ignored>")));
        String session = anyOf(sessionIds.stream());
        add("/api/sessions/" + session, "<session's route>");
        add("(?<![\\w/\\\\.-])(?:[A-Z]:)?[/\\\\][^\\s\"']{0,300}?[/\\\\]" + session, "<session's folder>");
        add(session, "<session>");
        add(TEMPORARY, "<temporary>");
        add(UUID, "<uuid>");
        add("\\bfigure_\\d+", "figure_N");
        add(WEEKDAY + anyOf(daysAround(times).map(LocalDate::toString)) + TIME, "<today>");
    }

    /** Also masks these ids of runs from now on. */
    synchronized void addRuns(Stream<String> runIds) {
        ids = Pattern.compile(ids.pattern() + "|" + anyOf(runIds));
    }

    String apply(String text) {
        String masked = text;
        for (Mask mask : masks) {
            masked = mask.pattern()
                    .matcher(masked)
                    .replaceAll(match -> match.group().isEmpty() ? "" : mask.label());
        }
        return ids.matcher(masked).replaceAll("<run>");
    }

    JsonNode apply(JsonNode value) {
        JsonNodeFactory nodes = JsonNodeFactory.instance;
        if (value.isArray()) {
            return nodes.arrayNode().addAll(value.valueStream().map(this::apply).toList());
        }
        if (value.isObject()) {
            ObjectNode masked = nodes.objectNode();
            value.forEachEntry((key, field) -> masked.set(key, apply(field)));
            return masked;
        }
        return value.isString() ? nodes.stringNode(apply(value.asString())) : value;
    }

    /** The export does not say in which time zone it was made, so each moment stands for its day in any. */
    private static Stream<LocalDate> daysAround(Collection<Instant> times) {
        return Stream.concat(times.stream(), Stream.of(Instant.now()))
                .flatMap(time ->
                        Stream.of(-12, 0, 14).map(hours -> LocalDate.ofInstant(time, ZoneOffset.ofHours(hours))))
                .distinct();
    }

    private static String anyOf(Stream<String> texts) {
        return texts.map(Pattern::quote).collect(Collectors.joining("|", "(?:", ")"));
    }

    private void add(String regex, String label) {
        masks.add(new Mask(Pattern.compile(regex), label));
    }
}
