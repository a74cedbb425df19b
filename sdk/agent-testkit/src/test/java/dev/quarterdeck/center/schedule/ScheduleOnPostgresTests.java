package dev.quarterdeck.center.schedule;

import dev.quarterdeck.testkit.TestDeployments;
import dev.quarterdeck.testkit.TestServer;

class ScheduleOnPostgresTests extends ScheduleTests {

    @Override
    TestServer start(Object... beans) {
        return TestDeployments.startOnPostgres(beans);
    }
}
