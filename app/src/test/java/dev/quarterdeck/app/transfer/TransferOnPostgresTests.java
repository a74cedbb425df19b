package dev.quarterdeck.app.transfer;

import dev.quarterdeck.testkit.TestDeployments;
import dev.quarterdeck.testkit.TestServer;

class TransferOnPostgresTests extends TransferTests {

    @Override
    TestServer start(Object... beans) {
        return TestDeployments.startOnPostgres(beans);
    }
}
