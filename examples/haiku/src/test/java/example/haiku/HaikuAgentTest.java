package example.haiku;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quarterdeck.scripted.ScriptedReply;
import dev.quarterdeck.testkit.TestServer;
import org.junit.jupiter.api.Test;

class HaikuAgentTest {

    @Test
    void asksTheModelForAHaiku() {
        try (var server = TestServer.start(new HaikuAgent())) {
            server.model().script(request -> ScriptedReply.say("Slack tide at daybreak"));

            assertThat(server.session("haiku").ask("The harbour").result()).isEqualTo("Slack tide at daybreak");
            assertThat(server.model().requests().getFirst().system()).contains("one haiku");
        }
    }
}
