package dev.quarterdeck.tools.mcp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.tools.mcp.ServerConfig.Program;
import dev.quarterdeck.tools.mcp.ServerConfig.Remote;
import java.net.URI;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.node.ObjectNode;

class ConfigTests {

    private static final String NOTES = "\"notes\": {\"command\": \"npx\", \"args\": [\"-y\", \"notes\"]}";

    private static ServerConfig read(String entry) {
        Map<String, String> variables = Map.of("KEY", "s3cr$t\\", "HOST", "crm.example");
        return ConfigReader.read(ConfigText.parse("a: " + entry).path("a"), name -> variables.getOrDefault(name, ""));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{\"mcpServers\": {" + NOTES + "}, \"theme\": \"dark\"}",
                "{" + NOTES + "}",
                "// Mine\r\n" + NOTES + ", // for work",
                "\"mcpServers\": {" + NOTES + "}",
                "{\"inputs\": [], \"mcp\": {\"servers\": {/* one */ " + NOTES + ",}}}",
                "\uFEFF```json\r\n{\n\u00a0\u00a0" + NOTES + "\n}\n```\n",
                "{\"name\": \"notes\", \"command\": \"npx -y notes\"}",
                "{\"mcp\": {\"notes\": {\"type\": \"local\", \"command\": [\"npx\", \"-y\", \"notes\"]}}}"
            })
    void everyUsualShapeGivesTheSameServer(String pasted) {
        ObjectNode entries = ConfigText.parse(pasted);
        assertThat(entries.propertyNames()).containsExactly("notes");
        assertThat(ConfigReader.read(entries.path("notes"), name -> "").address())
                .isEqualTo(new Program("npx", List.of("-y", "notes"), Map.of(), ""));
    }

    @Test
    void variablesAreFilledAndHidden() {
        ServerConfig config = read("""
                {type: 'streamable-http', url: 'https://${env:HOST}/${PART:-mcp}?api_key=in-the-query', timeout: 30000,
                 headers: {Authorization: 'Bearer ${KEY}', 'X-Team': 'sales'}, autoApprove: []}""");

        assertThat(config.address())
                .isEqualTo(new Remote(
                        URI.create("https://crm.example/mcp?api_key=in-the-query"),
                        Map.of("Authorization", "Bearer s3cr$t\\", "X-Team", "sales")));
        assertThat(config.callTimeout()).hasSeconds(30);
        assertThat(config.ignoredKeys()).containsExactly("autoApprove");
        assertThat(config.toString()).doesNotContain("s3cr", "in-the-query");
        assertThat(config.secrets().hideKeys("s3cr$t\\ in-the-query sales")).isEqualTo("******** ******** sales");
        assertThat(config.secrets().hideAll("sales")).isEqualTo("********");
    }

    @Test
    void aSettingAboutKeysIsNotTakenOutOfResults() {
        ServerConfig config =
                read("{command: 'a', args: ['--max-tokens', '4096', '--no-auth', '/srv', '--token', 'abcd'],"
                        + " env: {AUTH_MODE: 'none'}}");

        assertThat(config.secrets().hideKeys("4096 none /srv abcd")).isEqualTo("4096 none /srv ********");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {type: 'sse', url: 'https://a.example/canary'}         | HTTP+SSE
            {url: 'canary.example/mcp'}                            | starts with http://
            {url: 'https://me:canary@a.example'}                   | login
            {url: 'https://a.example', headers: {A: 'canary\\nb'}} | line break
            {url: 'https://a.example', command: 'canary'}          | either
            {command: 'a', args: 'canary'}                         | must be a list
            {command: 'a', env: {A: '${input:canary}'}}            | placeholder
            {command: 'a', env: {A: 'canary${UNSET}'}}             | variable UNSET
            {command: 'a', envFile: 'canary'}                      | envFile
            {command: 'a', timeout: 'canary'}                      | number of seconds
            {command: 'a', env: {A: canary}}                       | line 1
            """)
    void aRefusalNamesTheCauseAndQuotesNoValue(String entry, String cause) {
        assertThatThrownBy(() -> read(entry)).hasMessageContaining(cause).hasMessageNotContaining("canary");
    }

    @Property(tries = 300, seed = "1")
    void damagedTextIsReadOrRefusedCleanly(
            @ForAll @IntRange(max = 50) int at,
            @ForAll @IntRange(max = 8) int cut,
            @ForAll @StringLength(max = 3) String put) {
        try {
            ConfigText.parse(new StringBuilder(NOTES)
                            .replace(Math.min(at, NOTES.length()), at + cut, put)
                            .toString())
                    .forEach(entry -> ConfigReader.read(entry, name -> ""));
        } catch (RuntimeException e) {
            assertThat(e).isInstanceOf(ProblemException.class);
        }
    }

    @Property(tries = 200, seed = "1")
    void namesAreSafeAndStayApart(
            @ForAll @StringLength(max = 80) String server,
            @ForAll @Size(max = 8) Set<@StringLength(min = 1, max = 130) String> some) {
        var tools = new HashSet<>(some);
        tools.addAll(List.of("a.b", "a b", "a_b", "x".repeat(70) + 1, "x".repeat(70) + 2));
        String prefix = ToolNames.prefix(server, List.of(server));
        assertThat(tools.stream().map(tool -> ToolNames.of(prefix, tool, tools)))
                .contains(prefix + "a_b")
                .doesNotHaveDuplicates()
                .allMatch(name -> name.matches("[A-Za-z0-9_-]{1,64}"));
    }
}
