package dev.quarterdeck.web.html;

import dev.quarterdeck.text.Backticks;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;
import org.jsoup.nodes.TextNode;

/** Writes HTML as Markdown. Text is not escaped, because models and quote checks need the words as they stood. */
final class Markdown {
    private static final Set<String> BLOCKS =
            Set.of(("address article aside blockquote body caption center dd details div dl dt"
                            + " fieldset figcaption figure footer form h1 h2 h3 h4 h5 h6 header hr li main nav ol p pre section summary"
                            + " table tbody td tfoot th thead tr ul")
                    .split(" "));
    private static final Pattern SPACES = Pattern.compile("[\\s\\u00a0]+");
    private static final Pattern LANGUAGE =
            Pattern.compile("\\b(?:language|lang|highlight-source|highlight)-([\\w+#]+)");
    /** Deeper lists and quotes are not indented further, or each level would copy all the text again. */
    private static final int MAX_INDENTS = 8;
    /** An address is written out at each link, so a long base would multiply a page's size. */
    private static final int MAX_URL_CHARS = 1000;

    private final List<String> blocks = new ArrayList<>();
    private final StringBuilder line = new StringBuilder();
    private final int indents;

    private Markdown(int indents) {
        this.indents = indents;
    }

    static String of(Element element) {
        var markdown = new Markdown(0);
        markdown.write(element);
        return markdown.finish("\n\n");
    }

    /** The element's content on one line. */
    static String inline(Element element) {
        return SPACES.matcher(new Markdown(MAX_INDENTS).inside(element, " ")).replaceAll(" ");
    }

    static boolean isBlock(Element element) {
        return BLOCKS.contains(element.normalName());
    }

    static boolean isHeading(Element element) {
        return isBlock(element)
                && element.normalName().length() == 2
                && Character.isDigit(element.normalName().charAt(1));
    }

    private String inside(Element element, String separator) {
        element.childNodes().forEach(this::write);
        return finish(separator);
    }

    private String finish(String separator) {
        endParagraph();
        return String.join(separator, blocks);
    }

    private void write(Node node) {
        if (node instanceof TextNode text) {
            append(SPACES.matcher(text.getWholeText()).replaceAll(" ").replace("\u00ad", ""));
        } else if (node instanceof Element element) {
            write(element);
        }
    }

    private void write(Element element) {
        switch (element.normalName()) {
            case "h1", "h2", "h3", "h4", "h5", "h6" ->
                block(
                        element.hasText()
                                ? "#".repeat(element.normalName().charAt(1) - '0') + " " + inline(element)
                                : "");
            case "br" -> line.append('\n');
            case "pre" -> block(fenced(element));
            case "ul", "ol" -> list(element);
            case "blockquote" -> quote(element);
            case "table" -> Tables.markdown(element).ifPresentOrElse(this::block, () -> plain(element));
            case "code", "kbd", "samp", "tt" -> code(element);
            case "strong", "b" -> surround(element, "**", "**");
            case "em", "i" -> surround(element, "*", "*");
            case "del", "s", "strike" -> strike(element);
            case "sup" -> superscript(element);
            case "sub" -> surround(element, endsInNumber() ? "_" : "", "");
            case "a" -> link(element);
            case "img" -> image(element);
            case "math" -> append(element.hasAttr("alttext") ? "$" + element.attr("alttext") + "$" : element.text());
            default -> plain(element);
        }
    }

    private void plain(Element element) {
        if (isBlock(element)) {
            endParagraph();
        }
        element.childNodes().forEach(this::write);
        if (isBlock(element)) {
            endParagraph();
        }
    }

    private void list(Element list) {
        if (indents >= MAX_INDENTS) {
            plain(list);
            return;
        }
        int number = list.attr("start").matches("\\d{1,6}") ? Integer.parseInt(list.attr("start")) : 1;
        var items = new ArrayList<String>();
        for (Node child : list.childNodes()) {
            var item = new Markdown(indents + 1);
            item.write(child);
            String text = item.finish("\n");
            if (!text.isEmpty()) {
                String marker = !child.nameIs("li") ? "  " : list.nameIs("ol") ? number++ + ". " : "- ";
                items.add(marker + text.replace("\n", "\n" + " ".repeat(marker.length())));
            }
        }
        block(String.join("\n", items));
    }

    private void quote(Element quote) {
        if (indents >= MAX_INDENTS || !quote.hasText()) {
            plain(quote);
        } else {
            block("> " + new Markdown(indents + 1).inside(quote, "\n\n").replace("\n", "\n> "));
        }
    }

    private void code(Element code) {
        if (code.selectFirst("pre") != null || !code.hasText()) {
            plain(code);
            return;
        }
        append(Backticks.inline(code.text()));
    }

    private static String fenced(Element pre) {
        // Highlighters that put each line in an element of its own leave out the line ends.
        pre.select("div + div").stream()
                .filter(row -> row.previousSibling() instanceof Element before
                        && !before.wholeText().endsWith("\n"))
                .forEach(row -> row.before(new TextNode("\n")));
        String code = pre.wholeText().replace('\u00a0', ' ').stripTrailing().replaceFirst("^\n+", "");
        Matcher language = LANGUAGE.matcher(pre.select("code").attr("class") + " " + pre.className() + " "
                + pre.parents().stream().limit(2).map(Element::className).collect(Collectors.joining(" ")));
        return code.isEmpty() ? "" : Backticks.fenced(language.find() ? language.group(1) : "", code);
    }

    /** A mark cannot span blocks, so there each piece of text gets its own. */
    private void strike(Element struck) {
        struck.children().select("del, s, strike").unwrap();
        if (struck.stream().noneMatch(inner -> isBlock(inner) || inner.nameIs("br"))) {
            surround(struck, "~~", "~~");
            return;
        }
        struck.nodeStream(TextNode.class)
                .forEach(text -> text.text(text.text().replaceFirst("\\S(?:.*\\S)?", "~~$0~~")));
        plain(struck);
    }

    /** One that is a link is a footnote's marker, whose number must not join the number before it. */
    private void superscript(Element sup) {
        if (sup.selectFirst("a") == null && sup.closest("a[href^=#]") == null) {
            surround(sup, "^", "");
        } else if (sup.text().startsWith("[")) {
            surround(sup, "", "");
        } else {
            sup.select("a + a").stream()
                    .filter(link -> link.previousSibling() instanceof Element)
                    .forEach(link -> link.before(new TextNode(",")));
            surround(sup, "[", "]");
        }
    }

    private boolean endsInNumber() {
        return line.substring(Math.max(0, line.length() - 2)).matches("(?s).?\\d|\\d[.,]");
    }

    private void link(Element link) {
        String target = link.attr("href").startsWith("#") ? "" : address(link, "href");
        if (target.isEmpty()
                && endsInNumber()
                && link.wholeText().matches("\\d+")
                && link.closest("sup") == null
                && link.selectFirst("sup") == null) {
            surround(link, "[", "]");
        } else if (target.isEmpty() || !link.hasText()) {
            plain(link);
        } else if (link.stream().anyMatch(Markdown::isBlock) && link.selectFirst("pre, table") == null) {
            block("[" + link.text() + "](" + target + ")");
        } else {
            surround(link, "[", "](" + target + ")");
        }
    }

    private void image(Element image) {
        String description = SPACES.matcher(image.attr("alt").replaceAll("[\\[\\]]", ""))
                .replaceAll(" ")
                .strip();
        String source = address(image, "src");
        if (!description.isEmpty() && !source.isEmpty()) {
            append("![" + description + "](" + source + ")");
        }
    }

    /** Empty unless it leads somewhere that a reader could follow. */
    private static String address(Element element, String attribute) {
        String url = element.absUrl(attribute);
        return url.length() <= MAX_URL_CHARS && url.matches("(?i)(https?|mailto):.*")
                ? url.replace(" ", "%20").replace("(", "%28").replace(")", "%29")
                : "";
    }

    /** Marks must touch their text, and cannot span blocks. */
    private void surround(Element element, String before, String after) {
        if (!element.hasText()
                || element.stream().anyMatch(inner -> isBlock(inner) || (inner.nameIs("br") && !element.nameIs("a")))) {
            plain(element);
            return;
        }
        String text = element.wholeText();
        append(SPACES.matcher(text.substring(0, 1)).matches() ? " " : "");
        append(before + inline(element) + after);
        append(SPACES.matcher(text.substring(text.length() - 1)).matches() ? " " : "");
    }

    private void append(String text) {
        boolean afterSpace = line.isEmpty() || Character.isWhitespace(line.charAt(line.length() - 1));
        line.append(afterSpace ? text.stripLeading() : text);
    }

    private void block(String text) {
        endParagraph();
        if (!text.isBlank()) {
            blocks.add(text);
        }
    }

    private void endParagraph() {
        String text = line.toString()
                .replace(" \n", "\n")
                .replaceAll("\n{3,}", "\n\n")
                .strip();
        line.setLength(0);
        if (!text.isEmpty()) {
            blocks.add(text);
        }
    }
}
