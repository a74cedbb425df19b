package dev.quarterdeck.text;

import java.io.StringReader;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.reader.ReaderException;

/**
 * Reads and writes the YAML of a front matter. Only the tree of nodes is built, never objects: so no tag makes
 * anything, no alias is expanded, and {@code No} or {@code 1.10} stay the text that was typed.
 */
final class YamlFields {

    /** {@code line} is the key's, in the whole file. */
    record Field(int line, int column, Node value) {}

    private static final int MAX_DEPTH = 20;
    private static final int MAX_ALIASES = 20;

    /** A field or a list item on one line, whose value opens no quotes, brackets or block. */
    private static final Pattern PLAIN = Pattern.compile("([\\w-]+:| *- ) *+([^\\[{\"'|>#].*)");

    private static final Pattern UNCLOSED = Pattern.compile("<stream end>|end of stream");
    private static final Pattern UNSPACED = Pattern.compile("^([\\w-]+:)(?=\\S)");
    private static final Pattern NEEDS_QUOTES = Pattern.compile("^[*@`%]|: |:$");

    private YamlFields() {}

    /** By name in lower case, in the file's order. The lines begin at {@code firstLine} of the file. */
    static Map<String, Field> read(List<String> lines, int firstLine) throws MalformedFileException {
        try {
            return readExactly(String.join("\n", lines), firstLine);
        } catch (MalformedFileException strict) {
            return readExactly(
                    String.join("\n", lines.stream().map(YamlFields::mended).toList()), firstLine);
        }
    }

    static String write(String name, Object value) {
        var options = new DumperOptions();
        options.setDefaultFlowStyle(DumperOptions.FlowStyle.BLOCK);
        options.setSplitLines(false);
        options.setIndicatorIndent(2);
        options.setIndentWithIndicator(true);
        options.setNonPrintableStyle(DumperOptions.NonPrintableStyle.ESCAPE);
        if (value instanceof String text && text.contains("\u0085")) {
            // In any other style this character is read back as a plain line end.
            options.setDefaultScalarStyle(DumperOptions.ScalarStyle.DOUBLE_QUOTED);
        }
        return new Yaml(options).dump(Map.of(name, value)).stripTrailing();
    }

    /** Mends the slips whose meaning is plain: tabs, no space after the key, a colon or a star without quotes. */
    private static String mended(String line) {
        String spaced = UNSPACED.matcher(line.replace("\t", "  ").replace('\u00A0', ' '))
                .replaceFirst("$1 ");
        Matcher plain = PLAIN.matcher(spaced.stripTrailing());
        return plain.matches() && NEEDS_QUOTES.matcher(plain.group(2)).find()
                ? plain.group(1) + " '" + plain.group(2).replace("'", "''") + "'"
                : spaced;
    }

    private static Map<String, Field> readExactly(String yaml, int firstLine) throws MalformedFileException {
        Node root = compose(yaml, firstLine);
        var fields = new LinkedHashMap<String, Field>();
        if (root == null) {
            return fields;
        }
        var lines = new LineCounter(yaml, firstLine);
        if (!(root instanceof MappingNode mapping)) {
            throw notAField(lines.at(root.getStartMark().getIndex()));
        }
        for (NodeTuple field : mapping.getValue()) {
            Mark start = field.getKeyNode().getStartMark();
            int line = lines.at(start.getIndex());
            if (!(field.getKeyNode() instanceof ScalarNode key)) {
                throw notAField(line);
            }
            Field earlier = fields.putIfAbsent(
                    key.getValue().toLowerCase(Locale.ROOT), new Field(line, start.getColumn(), field.getValueNode()));
            if (earlier != null) {
                throw new MalformedFileException(
                        line, "\"" + key.getValue() + "\" is also on line " + earlier.line() + ". Keep one of them.");
            }
        }
        return fields;
    }

    private static @Nullable Node compose(String yaml, int firstLine) throws MalformedFileException {
        var limits = new LoaderOptions();
        limits.setNestingDepthLimit(MAX_DEPTH);
        limits.setMaxAliasesForCollections(MAX_ALIASES);
        try {
            return new Yaml(limits).compose(new StringReader(yaml));
        } catch (MarkedYAMLException e) {
            // An open quote or bracket is noticed only further on; the place to mend is where it began.
            String problem = String.valueOf(e.getProblem());
            String context = e.getContext() == null ? "" : e.getContext();
            Mark mark =
                    e.getContextMark() == null || context.contains("block") ? e.getProblemMark() : e.getContextMark();
            throw notYaml(
                    mark == null ? firstLine : new LineCounter(yaml, firstLine).at(mark.getIndex()),
                    UNCLOSED.matcher(problem).find() ? "something opened here is never closed" : problem);
        } catch (ReaderException e) {
            int index = yaml.codePointCount(0, Math.max(0, yaml.indexOf(e.getCodePoint())));
            throw new MalformedFileException(
                    new LineCounter(yaml, firstLine).at(index),
                    "The control character U+%04X is not allowed here. Remove it.".formatted(e.getCodePoint()));
        } catch (YAMLException | IllegalArgumentException e) {
            throw notYaml(firstLine, String.valueOf(e.getMessage()));
        }
    }

    private static MalformedFileException notYaml(int line, String problem) {
        return new MalformedFileException(
                line, "This is not valid YAML (" + problem.strip() + "). Check brackets, quotes and indentation.");
    }

    private static MalformedFileException notAField(int line) {
        return new MalformedFileException(line, "Each line of the front matter must have the form \"name: value\".");
    }

    /** The parser's own line numbers also count Unicode separators, at which no editor breaks a line. */
    private static final class LineCounter {
        private final int[] lineOfCodePoint;

        LineCounter(String text, int firstLine) {
            int[] codePoints = text.codePoints().toArray();
            lineOfCodePoint = new int[codePoints.length + 1];
            lineOfCodePoint[0] = firstLine;
            for (int i = 0; i < codePoints.length; i++) {
                lineOfCodePoint[i + 1] = lineOfCodePoint[i] + (codePoints[i] == '\n' ? 1 : 0);
            }
        }

        int at(int index) {
            return lineOfCodePoint[Math.min(index, lineOfCodePoint.length - 1)];
        }
    }
}
