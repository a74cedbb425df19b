package dev.quarterdeck.center.llm.provider;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.quarterdeck.center.json.Json;
import dev.quarterdeck.center.settings.ModelSettings;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import okhttp3.HttpUrl;

/** Removes a provider's key and configured header values from text, since providers quote them in errors. */
public final class Redactor {

    private static final Pattern SECRET_PARAMETER = Pattern.compile("(?i)key|token|secret|sig|code|pass|auth");
    private static final String MASK = "***";

    /** A shorter value, such as the placeholder key of a local server, is only masked as a whole word. */
    private static final int DISTINCTIVE_LENGTH = 8;

    private final List<Pattern> patterns;

    public Redactor(ModelSettings.Provider provider) {
        patterns = valuesOf(provider)
                .map(String::strip)
                .flatMap(Redactor::spellings)
                .filter(value -> value.length() > 2)
                .distinct()
                .sorted(Comparator.comparingInt(String::length).reversed())
                .map(value -> value.length() < DISTINCTIVE_LENGTH
                        ? Pattern.compile("(?<!\\w)" + Pattern.quote(value) + "(?!\\w)")
                        : Pattern.compile(value, Pattern.LITERAL))
                .toList();
    }

    public String removeFrom(String text) {
        String clean = text;
        for (Pattern pattern : patterns) {
            clean = pattern.matcher(clean).replaceAll(MASK);
        }
        return clean;
    }

    /** A URL without its login and with the values of key-like parameters masked. */
    public static String shown(HttpUrl url) {
        HttpUrl.Builder shown = url.newBuilder().username("").password("");
        url.queryParameterNames().stream()
                .filter(SECRET_PARAMETER.asPredicate())
                .forEach(name -> shown.setEncodedQueryParameter(name, MASK));
        return shown.toString();
    }

    private static Stream<String> valuesOf(ModelSettings.Provider provider) {
        var values = new ArrayList<>(List.of(provider.token()));
        for (String value : provider.headers().values()) {
            values.add(value);
            values.add(value.replaceFirst("(?i)^\\s*(bearer|basic|token|api-?key)\\s+", ""));
        }

        return values.stream();
    }

    private static Stream<String> spellings(String value) {
        String quoted = Json.write(value);
        String inJson = quoted.substring(1, quoted.length() - 1);
        return Stream.of(value, inJson, inJson.replace("/", "\\/"), URLEncoder.encode(value, UTF_8));
    }
}
