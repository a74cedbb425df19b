package dev.quarterdeck.tools.memory;

import dev.quarterdeck.testkit.TestDeployments;
import dev.quarterdeck.testkit.TestServer;

class MemoryAndProfileOnPostgresTests extends MemoryAndProfileTests {

    @Override
    TestServer start(Object... beans) {
        return TestDeployments.startOnPostgres(beans);
    }
}
