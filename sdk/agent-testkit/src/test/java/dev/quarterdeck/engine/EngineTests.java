package dev.quarterdeck.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quarterdeck.scripted.Script;
import dev.quarterdeck.scripted.ScriptedRequest;
import dev.quarterdeck.testkit.TestServer;
import dev.quarterdeck.testkit.TestSession;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.TestInstance;

/** One server for a class of tests, whose model must never have had cause to refuse a request. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class EngineTests {

    TestServer server;
    private int earlierRequests;

    abstract Object[] beans();

    TestServer start() {
        return TestServer.start(beans());
    }

    @BeforeAll
    void startServer() {
        server = start();
    }

    @BeforeEach
    void skipEarlierRequests() {
        earlierRequests = server.model().requests().size();
    }

    @AfterEach
    void noProviderWouldRefuse() {
        server.useSettings(Map.of());
        assertThat(server.model().faults()).isEmpty();
    }

    @AfterAll
    void stopServer() {
        server.close();
    }

    TestSession session(String agent, Script script) {
        server.model().script(script);
        return server.session(agent);
    }

    /** The requests of the current test. */
    List<ScriptedRequest> requests() {
        return server.model().requests().stream().skip(earlierRequests).toList();
    }
}
