package dev.quarterdeck.app.transfer;

import dev.quarterdeck.testkit.TestServer;

class TransferOnPostgresTests extends TransferTests {

    @Override
    TestServer start(Object... beans) {
        return TestServer.startOnPostgres(beans);
    }
}
