package dev.quarterdeck.text;

import dev.quarterdeck.text.YamlFields.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/** A Markdown text that may begin with YAML fields between two lines of dashes. Fields are named in lower case. */
public final class FrontMatter {

    public static final FrontMatter EMPTY = new FrontMatter(false, List.of(), 2, Map.of(), "");

    private static final int MAX_CHARS = 64_000;
    private static final Pattern OPENING = Pattern.compile("\\h*-{3,}\\h*");
    private static final Pattern CLOSING = Pattern.compile("(-{3,}|\\.{3})\\h*");
    private static final Pattern SEPARATOR = Pattern.compile("[,;\\s]+");

    private final boolean present;
    private final List<String> lines;
    private final int firstLine;
    private final Map<String, Field> fields;
    private final String body;

    private FrontMatter(boolean present, List<String> lines, int firstLine, Map<String, Field> fields, String body) {
        this.present = present;
        this.lines = lines;
        this.firstLine = firstLine;
        this.fields = fields;
        this.body = body;
    }

    public static FrontMatter parse(String text) throws MalformedFileException {
        List<String> all = text.lines().toList();
        int open = 0;
        while (open < all.size() && all.get(open).isBlank()) {
            open++;
        }
        if (open == all.size() || !OPENING.matcher(all.get(open)).matches()) {
            return new FrontMatter(false, List.of(), 2, Map.of(), join(all));
        }
        int close = open + 1;
        while (close < all.size() && !CLOSING.matcher(all.get(close)).matches()) {
            close++;
        }
        if (close == all.size()) {
            throw new MalformedFileException(
                    open + 1, "The front matter that begins here never ends. Put a line with --- after its fields.");
        }
        List<String> header = all.subList(open + 1, close);
        if (header.stream().mapToInt(line -> line.length() + 1).sum() > MAX_CHARS) {
            throw new MalformedFileException(
                    open + 1, "The front matter is over " + MAX_CHARS + " characters. Move long text below it.");
        }
        return new FrontMatter(
                true, header, open + 2, YamlFields.read(header, open + 2), join(all.subList(close + 1, all.size())));
    }

    /** False if the whole text is the body. */
    public boolean isPresent() {
        return present;
    }

    /** What follows the fields, with no space around it. */
    public String body() {
        return body;
    }

    public Set<String> names() {
        return fields.keySet();
    }

    /** The field's line in the file, or the opening line if there is no such field. */
    public int lineOf(String name) {
        Field field = fields.get(name);
        return field == null ? firstLine - 1 : field.line();
    }

    /** The line that ends the front matter. */
    public int lastLine() {
        return present ? firstLine + lines.size() : 1;
    }

    /** Empty if the field is missing or blank. */
    public Optional<String> text(String name) throws MalformedFileException {
        Field field = fields.get(name);
        return field == null
                ? Optional.empty()
                : Optional.of(scalar(name, field.value(), "text. Put it in quotes"))
                        .filter(text -> !text.isEmpty());
    }

    /** A list, or words separated by commas or spaces. A field with no value is an empty list. */
    public Optional<List<String>> words(String name) throws MalformedFileException {
        Field field = fields.get(name);
        if (field == null) {
            return Optional.empty();
        }
        var words = new ArrayList<String>();
        for (Node item : field.value() instanceof SequenceNode list ? list.getValue() : List.of(field.value())) {
            SEPARATOR
                    .splitAsStream(scalar(name, item, "a list of names, such as [first, second]"))
                    .filter(word -> !word.isEmpty())
                    .forEach(words::add);
        }
        return Optional.of(words.stream().distinct().toList());
    }

    /** With this field set, or removed if the text is blank. All other lines, comments too, stay as they were typed. */
    public FrontMatter withText(String name, String value) throws MalformedFileException {
        String text = value.strip();
        if (text(name).orElse("").equals(text)) {
            return this;
        }
        return replace(name, text.isEmpty() ? List.of() : List.of(YamlFields.write(name, text)));
    }

    /** Like {@link #withText}, for a list. */
    public FrontMatter withWords(String name, List<String> words) throws MalformedFileException {
        return words(name).equals(Optional.of(words)) ? this : replace(name, List.of(YamlFields.write(name, words)));
    }

    public FrontMatter without(String name) throws MalformedFileException {
        return fields.containsKey(name) ? replace(name, List.of()) : this;
    }

    public FrontMatter withBody(String text) {
        return new FrontMatter(
                present, lines, firstLine, fields, join(text.lines().toList()));
    }

    /** The text to save. */
    public String write() {
        return write(lines);
    }

    private String write(List<String> header) {
        var text = new StringBuilder("---\n");
        header.forEach(line -> text.append(line).append('\n'));
        return text + "---\n" + (body.isEmpty() ? "" : body + "\n");
    }

    private FrontMatter replace(String name, List<String> replacement) throws MalformedFileException {
        if (fields.values().stream().anyMatch(field -> field.column() > 0)) {
            throw new MalformedFileException(
                    firstLine, "Fields that are indented or in braces can only be changed in the file's text.");
        }
        int start = fields.containsKey(name) ? lineOf(name) - firstLine : lines.size();
        int end = fields.values().stream()
                .mapToInt(field -> field.line() - firstLine)
                .filter(index -> index > start)
                .min()
                .orElse(lines.size());
        // Comments above the next field are about that field.
        while (end > start + 1
                && (lines.get(end - 1).isEmpty() || lines.get(end - 1).startsWith("#"))) {
            end--;
        }
        var changed = new ArrayList<>(lines.subList(0, start));
        changed.addAll(replacement);
        changed.addAll(lines.subList(end, lines.size()));
        return parse(write(changed));
    }

    private String scalar(String name, Node node, String expected) throws MalformedFileException {
        if (!(node instanceof ScalarNode scalar)) {
            throw new MalformedFileException(lineOf(name), "\"" + name + "\" must be " + expected + ".");
        }
        return scalar.getTag().equals(Tag.NULL) ? "" : scalar.getValue().strip();
    }

    private static String join(List<String> lines) {
        return String.join("\n", lines).strip();
    }
}
