package dev.quarterdeck.center.config;

import dev.quarterdeck.api.ProblemException;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.catalina.util.NetMask;

/** Brings what was typed for a deployment's flags into one spelling, or refuses it by name. */
final class DeploymentValues {

    private static final Pattern SEGMENT = Pattern.compile("(?!\\.+$)[\\w.~@-]+");
    private static final String OCTET = "(25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)";
    private static final Pattern RANGE =
            Pattern.compile("(" + OCTET + "(\\." + OCTET + "){3}|[0-9a-f]*:[0-9a-f:.]+)(/\\d{1,3})?");
    private static final List<String> LOOPBACK = List.of("127.0.0.0/8", "::1/128");
    private static final List<String> PRIVATE =
            List.of("10.0.0.0/8", "172.16.0.0/12", "192.168.0.0/16", "100.64.0.0/10", "fc00::/7");

    private DeploymentValues() {}

    /** A slash before each name and none at the end. */
    static String basePath(String typed) {
        List<String> names = Stream.of(typed.strip().split("[/\\\\]"))
                .filter(name -> !name.isEmpty())
                .toList();
        if (!names.stream().allMatch(SEGMENT.asMatchPredicate())) {
            throw refusal("--base-path", "a path such as /deck, of the letters a to z, digits and - _ . ~ @", typed);
        }
        return names.stream().map(name -> "/" + name).collect(Collectors.joining());
    }

    static String origin(String typed) {
        return WebOrigin.parse(typed)
                .orElseThrow(() -> refusal(
                        "--allow-origin", "one site, such as https://app.example.com, with no path or *", typed))
                .toString();
    }

    /** Also takes the address as copied from a browser. */
    static String host(String typed) {
        String url = typed.contains("://") ? typed : "http://" + typed.strip();
        return WebOrigin.parse(url)
                .orElseThrow(() -> refusal(
                        "--allow-host",
                        "one name, such as deck.example.com or deck.lan:8080, with no path or *",
                        typed))
                .authority()
                .replaceFirst(":443$", "");
    }

    /** Names are refused: what they stand for could change while the server runs. */
    static Stream<String> proxyRanges(String typed) {
        String range = typed.strip().toLowerCase(Locale.ROOT);
        if (range.equals("loopback") || range.equals("localhost")) {
            return LOOPBACK.stream();
        }
        if (range.equals("private")) {
            return PRIVATE.stream();
        }
        if (!isRange(range)) {
            throw refusal("--trust-proxy", "an IP address, a range such as 10.0.0.0/8, loopback or private", typed);
        }
        return Stream.of(range.contains("/") ? range : range + (range.contains(":") ? "/128" : "/32"));
    }

    private static boolean isRange(String text) {
        try {
            return RANGE.matcher(text).matches()
                    && !new NetMask(text).toString().isEmpty();
        } catch (IllegalArgumentException e) {
            return false;
        }
    }

    private static ProblemException refusal(String flag, String wanted, String typed) {
        return ProblemException.invalid(flag + " must be " + wanted + ", not \"" + typed + "\".");
    }
}
