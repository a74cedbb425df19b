package dev.quarterdeck.center.schedule;

import dev.quarterdeck.testkit.TestServer;

class ScheduleOnPostgresTests extends ScheduleTests {

    @Override
    TestServer start(Object... beans) {
        return TestServer.startOnPostgres(beans);
    }
}
