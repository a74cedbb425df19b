package dev.quarterdeck.engine;

import dev.quarterdeck.testkit.TestDeployments;
import dev.quarterdeck.testkit.TestServer;
import org.junit.jupiter.api.Nested;

/** The tests that exercise the stores' SQL, once more. */
class OnPostgresTests {

    @Nested
    class Lists extends SessionListTests {
        @Override
        TestServer start() {
            return TestDeployments.startOnPostgres(beans());
        }
    }

    @Nested
    class Trash extends ClearAndDeleteTests {
        @Override
        TestServer start() {
            return TestDeployments.startOnPostgres(beans());
        }
    }

    @Nested
    class Questions extends QuestionTests {
        @Override
        TestServer start() {
            return TestDeployments.startOnPostgres(beans());
        }
    }

    @Nested
    class Calls extends CallTests {
        @Override
        TestServer start() {
            return TestDeployments.startOnPostgres(beans());
        }
    }
}
