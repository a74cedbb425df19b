package dev.quarterdeck.center.theme;

import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The colours that a theme may hold. They reach style sheets and prompts, so nothing but a colour passes. */
final class Colours {

    private static final int MAX_LENGTH = 100;
    private static final String NUMBER = "[+-]?(?:\\d+(?:\\.\\d+)?|\\.\\d+)(?:%|deg|turn)?";
    private static final Pattern NOTATION = Pattern.compile("#(?:\\p{XDigit}{3,4}|\\p{XDigit}{6}|\\p{XDigit}{8})"
            + "|(?:rgb|hsl)a?\\( *N(?: *, *N){2,3} *\\)".replace("N", NUMBER)
            + "|(?:rgba?|hsla?|hwb|lab|lch|oklab|oklch)\\( *N(?: +N){2}(?: */ *N)? *\\)".replace("N", NUMBER));
    private static final String CHANNEL = "(25[0-5]|2[0-4]\\d|1?\\d?\\d)";
    private static final Pattern CHANNELS = Pattern.compile(String.join("[ ,]+", CHANNEL, CHANNEL, CHANNEL));
    private static final Set<String> NAMES = Set.of("""
            aliceblue antiquewhite aqua aquamarine azure beige bisque black blanchedalmond blue blueviolet brown
            burlywood cadetblue chartreuse chocolate coral cornflowerblue cornsilk crimson cyan darkblue darkcyan
            darkgoldenrod darkgray darkgreen darkgrey darkkhaki darkmagenta darkolivegreen darkorange darkorchid
            darkred darksalmon darkseagreen darkslateblue darkslategray darkslategrey darkturquoise darkviolet
            deeppink deepskyblue dimgray dimgrey dodgerblue firebrick floralwhite forestgreen fuchsia gainsboro
            ghostwhite gold goldenrod gray green greenyellow grey honeydew hotpink indianred indigo ivory khaki
            lavender lavenderblush lawngreen lemonchiffon lightblue lightcoral lightcyan lightgoldenrodyellow
            lightgray lightgreen lightgrey lightpink lightsalmon lightseagreen lightskyblue lightslategray
            lightslategrey lightsteelblue lightyellow lime limegreen linen magenta maroon mediumaquamarine mediumblue
            mediumorchid mediumpurple mediumseagreen mediumslateblue mediumspringgreen mediumturquoise
            mediumvioletred midnightblue mintcream mistyrose moccasin navajowhite navy oldlace olive olivedrab orange
            orangered orchid palegoldenrod palegreen paleturquoise palevioletred papayawhip peachpuff peru pink plum
            powderblue purple rebeccapurple red rosybrown royalblue saddlebrown salmon sandybrown seagreen seashell
            sienna silver skyblue slateblue slategray slategrey snow springgreen steelblue tan teal thistle tomato
            transparent turquoise violet wheat white whitesmoke yellow yellowgreen""".split("\\s"));

    private Colours() {}

    static boolean isColour(String text) {
        String lower = text.toLowerCase(Locale.ROOT);
        return text.length() <= MAX_LENGTH
                && (NAMES.contains(lower) || NOTATION.matcher(lower).matches());
    }

    /** Three numbers up to 255, in the form {@code 106, 27, 154}. */
    static Optional<String> channels(String text) {
        Matcher numbers = CHANNELS.matcher(text);
        return numbers.matches() ? Optional.of(numbers.replaceFirst("$1, $2, $3")) : Optional.empty();
    }

    /** The channels of a colour, if it is written in hexadecimal or as {@code rgb()}. */
    static Optional<String> channelsOf(String colour) {
        if (!colour.startsWith("#")) {
            return channels(colour.replaceAll("(?i)^rgb\\( *| *\\)$", ""));
        }
        String digits = colour.length() < "#rrggbb".length() ? colour.replaceAll("\\w", "$0$0") : colour;
        return Optional.of(IntStream.of(1, 3, 5)
                .mapToObj(at -> String.valueOf(Integer.parseInt(digits, at, at + 2, 16)))
                .collect(Collectors.joining(", ")));
    }
}
