package dev.quarterdeck.tools.memory;

import dev.quarterdeck.testkit.TestServer;

class MemoryAndProfileOnPostgresTests extends MemoryAndProfileTests {

    @Override
    TestServer start(Object... beans) {
        return TestServer.startOnPostgres(beans);
    }
}
