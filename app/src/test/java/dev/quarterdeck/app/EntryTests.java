package dev.quarterdeck.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import org.junit.jupiter.api.Test;

class EntryTests {

    @Test
    void anOldJavaCanLoadTheEntryAndIsToldWhatItNeeds() throws IOException {
        int needed = javaVersionOf(Main.class);

        assertThat(javaVersionOf(Entry.class)).isEqualTo(17);
        assertThat(Entry.refusalOf(needed, "/opt/java")).isEmpty();
        assertThat(Entry.refusalOf(needed - 1, "/opt/java").orElseThrow())
                .contains("needs Java " + needed, "/opt/java is Java " + (needed - 1));
    }

    /** A class file's major version, in its bytes 6 and 7, is 44 more than the Java that it needs. */
    private static int javaVersionOf(Class<?> type) throws IOException {
        try (InputStream file = type.getResourceAsStream(type.getSimpleName() + ".class")) {
            return ByteBuffer.wrap(file.readNBytes(8)).getShort(6) - 44;
        }
    }
}
