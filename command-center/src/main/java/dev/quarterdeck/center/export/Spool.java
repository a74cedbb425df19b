package dev.quarterdeck.center.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.center.store.Ids;
import java.io.BufferedInputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HexFormat;

/** A nameless file that holds an export while it is imported. The system frees it even if the server is killed. */
final class Spool implements AutoCloseable {
    private static final int BUFFER = 1 << 15;

    private final FileChannel file;

    Spool(Path folder) throws IOException {
        this.file = FileChannel.open(
                folder.resolve("import-" + Ids.random(8)),
                StandardOpenOption.CREATE_NEW,
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
    }

    static ProblemException tooLarge() {
        return ProblemException.tooLarge("The export is over the limit of " + (Format.MAX_BYTES >> 30)
                + " GB. Export the session again with fewer files.");
    }

    /** Stores a text file as UTF-8, however an editor saved it. */
    void receive(InputStream upload) throws IOException {
        var bytes = new PushbackInputStream(upload, 4);
        byte[] start = bytes.readNBytes(4);
        bytes.unread(start);
        Reader text = new InputStreamReader(
                bytes, charset(HexFormat.of().formatHex(start)).newDecoder());
        Writer out = new OutputStreamWriter(output(), UTF_8);
        try {
            int first = text.read();
            if (first >= 0 && first != '\uFEFF') {
                out.write(first);
            }
            text.transferTo(out);
            out.flush();
        } catch (CharacterCodingException e) {
            throw ExportFile.refusal(
                    "it is not text in UTF-8 or UTF-16: it is compressed, cut off, or saved in a legacy encoding");
        }
    }

    /** Appends, up to the limit of an export. */
    OutputStream output() {
        return new FilterOutputStream(Channels.newOutputStream(file)) {
            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                if (file.position() + length > Format.MAX_BYTES) {
                    throw tooLarge();
                }
                out.write(bytes, offset, length);
            }
        };
    }

    /** A stream with a position of its own, which needs no closing. */
    InputStream from(long offset) {
        return new BufferedInputStream(
                new InputStream() {
                    private long position = offset;

                    @Override
                    public int read() throws IOException {
                        byte[] one = new byte[1];
                        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
                    }

                    @Override
                    public int read(byte[] bytes, int start, int length) throws IOException {
                        int count = file.read(ByteBuffer.wrap(bytes, start, length), position);
                        position += Math.max(count, 0);
                        return count;
                    }
                },
                BUFFER);
    }

    long size() throws IOException {
        return file.size();
    }

    @Override
    public void close() throws IOException {
        file.close();
    }

    /** JSON starts with an ASCII character, so its zero bytes show the encoding even without a byte order mark. */
    private static Charset charset(String start) {
        if (start.startsWith("0000")) {
            return Charset.forName("UTF-32BE");
        }
        if (start.matches("(fffe|..00)0000")) {
            return Charset.forName("UTF-32LE");
        }
        if (start.matches("(feff|00).*")) {
            return StandardCharsets.UTF_16BE;
        }
        return start.matches("(fffe|..00).*") ? StandardCharsets.UTF_16LE : UTF_8;
    }
}
