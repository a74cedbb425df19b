package dev.quarterdeck.center.export;

import static dev.quarterdeck.center.export.ExportFile.quoted;
import static dev.quarterdeck.center.export.ExportFile.require;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.quarterdeck.center.figure.FigureStore;
import dev.quarterdeck.center.store.Ids;
import java.io.IOException;
import java.io.OutputStream;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.apache.commons.codec.digest.DigestUtils;
import org.jspecify.annotations.Nullable;

/** Checks an export's figures, stored texts and files. */
final class Blobs {
    private static final int MAX_PATH_DEPTH = 32;
    private static final int MAX_NAME_BYTES = 255;
    private static final Set<String> OWN_FOLDERS = Set.of("data", "artifacts", "notebooks");

    private Blobs() {}

    /** Returns each figure's media type by its name. */
    static Map<String, String> checkFigures(ExportFile file) throws IOException {
        var types = new HashMap<String, String>();
        file.eachWithData(Format.FIGURES, Format.FigureItem.class, item -> {
            Format.FigureItem figure = item.fields();
            require(FigureStore.isName(figure.name()), "name must be like figure_1, not " + quoted(figure.name()));
            require(
                    FigureStore.isType(figure.mime()),
                    "mime must be an image's or text/html, not " + quoted(figure.mime()));
            require(types.put(figure.name(), figure.mime()) == null, figure.name() + " appears twice");
            if (item.data() != null || figure.sha256() != null) {
                require(checkData(item.data(), figure.sha256()) <= FigureStore.MAX_BYTES, overStoreLimit());
            }
        });
        return types;
    }

    static void checkTexts(ExportFile file) throws IOException {
        file.each(Format.TEXTS, Format.TextItem.class, text -> {
            byte[] content = text.text().getBytes(UTF_8);
            require(content.length <= FigureStore.MAX_BYTES, overStoreLimit());
            require(Ids.hash(content).equals(text.sha256()), "text does not match sha256");
        });
    }

    static void checkFiles(ExportFile file) throws IOException {
        var paths = new TreeSet<String>();
        file.eachWithData(Format.FILES, Format.FileItem.class, item -> {
            String path = item.fields().path();
            require(paths.size() < Format.MAX_FILES, "the list is over its limit of " + Format.MAX_FILES + " files");
            requireInside(path);
            requirePlain(path);
            require(paths.add(path), "the path " + quoted(path) + " appears twice");
            checkData(item.data(), item.fields().sha256());
        });
        for (String path : paths) {
            String below = paths.ceiling(path + "/");
            if (OWN_FOLDERS.contains(path) || (below != null && below.startsWith(path + "/"))) {
                throw ExportFile.refusal("the path " + quoted(path) + " is both a file and a folder");
            }
        }
    }

    static void requireInside(String path) {
        require(
                !path.startsWith("/") && !List.of(path.split("[/\\\\]", -1)).contains(".."),
                "the path " + quoted(path) + " leaves the session's folder");
    }

    /** Installed packages suit one Python only, and a kernel would load them with nobody having approved them. */
    static boolean isInPackages(List<String> names) {
        return names.getFirst().equalsIgnoreCase(".packages");
    }

    private static void requirePlain(String path) {
        List<String> names = List.of(path.split("/", -1));
        require(names.size() <= MAX_PATH_DEPTH, "a path is more than " + MAX_PATH_DEPTH + " names deep");
        require(!isInPackages(names), "the path " + quoted(path) + " is among installed packages, which never travel");
        for (String name : names) {
            require(
                    !name.isEmpty()
                            && !name.equals(".")
                            && name.getBytes(UTF_8).length <= MAX_NAME_BYTES
                            && name.codePoints().noneMatch(c -> c < ' ' || Character.getType(c) == Character.SURROGATE),
                    "the path " + quoted(path) + " has a name that is empty, a lone dot, overlong or unprintable");
        }
    }

    /** Returns its size. */
    private static long checkData(ExportFile.@Nullable Data data, @Nullable String sha256) {
        require(data != null, "data is missing");
        MessageDigest digest = DigestUtils.getSha256Digest();
        long size = requireNonNull(data).copyTo(new DigestOutputStream(OutputStream.nullOutputStream(), digest));
        require(HexFormat.of().formatHex(digest.digest()).equals(sha256), "data does not match sha256");
        return size;
    }

    private static String overStoreLimit() {
        return "the content is over the limit of " + (FigureStore.MAX_BYTES >> 20) + " MB";
    }
}
