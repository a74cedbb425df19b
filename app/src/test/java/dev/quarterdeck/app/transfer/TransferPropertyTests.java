package dev.quarterdeck.app.transfer;

import static dev.quarterdeck.app.transfer.Transfers.withoutIds;
import static org.assertj.core.api.Assertions.assertThat;

import dev.quarterdeck.center.json.Json;
import dev.quarterdeck.testkit.HttpReply;
import dev.quarterdeck.testkit.TestServer;
import dev.quarterdeck.testkit.TestSession;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.lifecycle.AfterContainer;
import net.jqwik.api.lifecycle.BeforeContainer;
import tools.jackson.core.JsonPointer;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.cfg.JsonNodeFeature;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

class TransferPropertyTests {
    private static final List<String> ENCODINGS = List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE");
    private static final List<String> WRONG_VALUES = List.of(
            "null",
            "\"\"",
            "\"../\\\"\\u0000\"",
            "-1",
            "7",
            "99999999999999999999",
            "0.5",
            "true",
            "[]",
            "[null]",
            "{}");

    private static Transfers transfers;
    private static ObjectNode export;

    @BeforeContainer
    static void makeASession() throws IOException {
        transfers = new Transfers(TestServer.start());
        export = transfers.export(transfers.richSession());
    }

    @AfterContainer
    static void stop() {
        transfers.server().close();
    }

    @Property(seed = "7", tries = 10, shrinking = ShrinkingMode.OFF)
    void anyContentComesBackHoweverTheFileWasSaved(
            @ForAll byte[] content, @ForAll String message, @ForAll Random random) {
        ObjectNode file = export.deepCopy();
        Transfers.addFile(file, "z/é 😀/" + random.nextInt(), content);
        Transfers.event(file, "user_message").withObjectProperty("body").put("content", message);
        var writer = Json.MAPPER.writer().with(JsonNodeFeature.WRITE_PROPERTIES_SORTED);
        String text = random.nextBoolean()
                ? file.toString()
                : writer.withDefaultPrettyPrinter().writeValueAsString(file).replace("\n", "\r\n");
        if (random.nextBoolean()) {
            text = text.replaceAll("(\"time\" ?: ?\"[-0-9]{10})T", "$1 ");
        }
        Charset encoding = Charset.forName(ENCODINGS.get(random.nextInt(ENCODINGS.size())));

        TestSession imported =
                transfers.arrived(transfers.send(((random.nextBoolean() ? "\uFEFF" : "") + text).getBytes(encoding)));

        assertThat(withoutIds(transfers.export(imported))).isEqualTo(withoutIds(file));
    }

    @Property(seed = "8", tries = 12, shrinking = ShrinkingMode.OFF)
    void aFileThatIsCutOffChangesNothing(@ForAll Random random) throws IOException {
        byte[] whole = Json.MAPPER.writeValueAsBytes(export);
        List<String> before = transfers.state();

        assertThat(transfers
                        .send(Arrays.copyOf(whole, random.nextInt(20, whole.length)))
                        .problem(400))
                .contains("cut off");

        assertThat(transfers.state()).isEqualTo(before);
    }

    @Property(seed = "9", tries = 40, shrinking = ShrinkingMode.OFF)
    void aWrongValueIsRefusedAndChangesNothingOrGivesASessionThatWorks(@ForAll Random random) throws IOException {
        ObjectNode file = export.deepCopy();
        JsonNode wrong = Json.MAPPER.readTree(WRONG_VALUES.get(random.nextInt(WRONG_VALUES.size())));
        JsonPointer place = replaceSomething(file, wrong, random);
        List<String> before = transfers.state();

        HttpReply reply = transfers.send(file);

        if (reply.status() != 201) {
            assertThat(reply.problem(400)).as("%s at %s", wrong, place).startsWith("Nothing was imported");
            assertThat(transfers.state()).isEqualTo(before);
            return;
        }
        TestSession imported = transfers.arrived(reply);
        assertThat(imported.log().entries()).isNotEmpty();
        for (String route : List.of("/markdown", "/notebook?all=true", "/tabs/main/calls/1")) {
            assertThat(transfers.server().get(imported.path() + route).status())
                    .as("%s with %s at %s", route, wrong, place)
                    .isEqualTo(200);
        }
        transfers.send(transfers.export(imported)).expect(201);
    }

    /** Walks down at random, so that short lists get as much damage as the long log. */
    private static JsonPointer replaceSomething(JsonNode parent, JsonNode wrong, Random random) {
        int index = random.nextInt(parent.size());
        JsonPointer step = parent.isObject()
                ? JsonPointer.empty()
                        .appendProperty(List.copyOf(parent.propertyNames()).get(index))
                : JsonPointer.empty().appendIndex(index);
        if (!parent.at(step).isEmpty() && random.nextInt(10) > 0) {
            return step.append(replaceSomething(parent.at(step), wrong, random));
        }
        if (parent instanceof ObjectNode object) {
            object.set(step.getMatchingProperty(), wrong);
        } else {
            ((ArrayNode) parent).set(index, wrong);
        }
        return step;
    }
}
