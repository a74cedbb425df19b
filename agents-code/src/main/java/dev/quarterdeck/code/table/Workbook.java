package dev.quarterdeck.code.table;

import static java.util.Objects.requireNonNull;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.api.SessionFiles;
import dev.quarterdeck.internal.Phrases;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

/**
 * An xlsx workbook, of which only as much is unpacked as the first rows of a sheet need. The usual libraries load the
 * shared strings or the whole archive first, which neither a huge workbook nor a hostile one allows.
 */
final class Workbook implements AutoCloseable {
    private static final int MAX_FILE_MB = 200;
    private static final int MAX_SHEETS = 1000;
    private static final int MAX_STRINGS = 1_000_000;

    /** What is left of a number format without these is a date's if it has a letter for a part of one. */
    private static final Pattern FORMAT_LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^\\]]*\\]|[\\\\_].");

    private static final Pattern DATE_LETTER = Pattern.compile("(?i)[dmyhs]");
    private static final Pattern BUILT_IN_DATE = Pattern.compile("1[4-9]|2[0-2]|4[5-7]");

    private final ZipFile archive;
    private final XmlParts parts;
    private final Map<String, String> partBySheet = new LinkedHashMap<>();
    private final List<Boolean> dateStyles = new ArrayList<>();
    private final List<String> strings = new ArrayList<>();
    private XmlParts.@Nullable Part unreadStrings;
    private boolean countsFrom1904;

    private Workbook(ZipFile archive) {
        this.archive = archive;
        parts = new XmlParts(archive);
    }

    /** @throws ProblemException if the file is no workbook, or not one that is safe to read */
    static Workbook open(SessionFiles files, String path) throws IOException {
        var workbook = new Workbook(copy(files, path));
        try {
            workbook.readIndex();
            return workbook;
        } catch (XMLStreamException | IOException | RuntimeException e) {
            workbook.close();
            throw damaged(e);
        }
    }

    List<String> sheets() {
        return List.copyOf(partBySheet.keySet());
    }

    Grid read(String sheet) {
        try {
            return new SheetReader(this, parts.open(requireNonNull(partBySheet.get(sheet)))).read(sheet);
        } catch (XMLStreamException | IOException | RuntimeException e) {
            throw damaged(e);
        }
    }

    String sharedString(int index) throws XMLStreamException {
        if (index >= MAX_STRINGS) {
            throw ProblemException.tooLarge("It has too many different texts to examine. Open it with code.");
        }
        while (index >= strings.size() && unreadStrings != null && unreadStrings.find("si")) {
            strings.add(unreadStrings.richText());
        }
        return strings.get(index);
    }

    boolean isDateStyle(int style) {
        return style < dateStyles.size() && dateStyles.get(style);
    }

    boolean countsFrom1904() {
        return countsFrom1904;
    }

    @Override
    public void close() throws IOException {
        archive.close();
    }

    /** An archive's index is at its end, and the session's files are safe to read only as streams. */
    private static ZipFile copy(SessionFiles files, String path) throws IOException {
        Path copy = Files.createTempFile("quarterdeck-workbook", ".zip");
        try {
            try (InputStream content = files.read(path);
                    OutputStream out = Files.newOutputStream(copy)) {
                for (int megabytes = 0; megabytes < MAX_FILE_MB; megabytes++) {
                    out.write(content.readNBytes(1 << 20));
                }
                if (content.read() >= 0) {
                    throw ProblemException.tooLarge("It is over " + MAX_FILE_MB + " MB. Open it with code.");
                }
            }
            return new ZipFile(copy.toFile(), ZipFile.OPEN_READ | ZipFile.OPEN_DELETE);
        } catch (ZipException e) {
            throw ProblemException.invalid("It is not an .xlsx workbook: it may be empty, cut off, password-protected"
                    + " or of another format. Save it again as .xlsx without a password.");
        } finally {
            Files.deleteIfExists(copy);
        }
    }

    private void readIndex() throws IOException, XMLStreamException {
        var worksheets = new HashMap<String, String>();
        XmlParts.Part links = parts.open("xl/_rels/workbook.xml.rels");
        while (links.find("Relationship")) {
            String target = links.attribute("Target");
            String part = target.startsWith("/") ? target.substring(1) : "xl/" + target;
            String type = links.attribute("Type");
            if (type.endsWith("/worksheet") && worksheets.size() < MAX_SHEETS) {
                worksheets.put(links.attribute("Id"), part);
            } else if (type.endsWith("/sharedStrings") && unreadStrings == null) {
                unreadStrings = parts.open(part);
            } else if (type.endsWith("/styles") && dateStyles.isEmpty()) {
                readStyles(parts.open(part));
            }
        }
        XmlParts.Part index = parts.open("xl/workbook.xml");
        while (index.nextWithin("sheets")) {
            if (index.is("workbookPr")) {
                countsFrom1904 = Set.of("1", "true").contains(index.attribute("date1904"));
            } else if (index.is("sheet") && worksheets.containsKey(index.attribute("id"))) {
                partBySheet.put(index.attribute("name"), requireNonNull(worksheets.remove(index.attribute("id"))));
            }
        }
        if (partBySheet.isEmpty()) {
            throw ProblemException.invalid("It has no sheet with cells.");
        }
    }

    private void readStyles(XmlParts.Part styles) throws XMLStreamException {
        var custom = new HashMap<String, Boolean>();
        boolean inCellStyles = false;
        while (styles.nextWithin("cellXfs")) {
            String id = styles.attribute("numFmtId");
            inCellStyles |= styles.is("cellXfs");
            if (styles.is("numFmt")) {
                String code = Phrases.shorten(styles.attribute("formatCode"), 255);
                custom.put(
                        id,
                        DATE_LETTER
                                .matcher(FORMAT_LITERALS.matcher(code).replaceAll(""))
                                .find());
            } else if (inCellStyles && styles.is("xf")) {
                dateStyles.add(custom.getOrDefault(id, BUILT_IN_DATE.matcher(id).matches()));
            }
        }
    }

    private static ProblemException damaged(Exception cause) {
        return cause instanceof ProblemException problem
                ? problem
                : new ProblemException(
                        ProblemException.Kind.INVALID,
                        "The workbook is damaged. Open it in a spreadsheet program and save it again.",
                        cause);
    }
}
