package dev.quarterdeck.app.users;

import static dev.quarterdeck.api.host.OpenTo.Audience.USERS;
import static dev.quarterdeck.app.users.Owner.SECRET;
import static dev.quarterdeck.app.users.RouteWalk.SET_UP;
import static dev.quarterdeck.scripted.ScriptedReply.status;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.quarterdeck.api.host.OpenTo;
import dev.quarterdeck.app.users.Member.Answer;
import dev.quarterdeck.app.users.RegisteredRoutes.Route;
import dev.quarterdeck.testkit.TestServer;
import java.net.http.WebSocket;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@Timeout(120)
class PrivacyTests {

    private static final RegisteredRoutes ROUTES = new RegisteredRoutes();
    private static final Undeclared PLUGIN = new Undeclared();
    private static final Member ADMINISTRATOR = Member.administratorOfNewServer(ROUTES, PLUGIN, new Owner.Knock());
    private static final TestServer SERVER = ADMINISTRATOR.server();
    private static final Member STRANGER = new Member(SERVER, "", "");

    /** Routes as a plug-in's author writes them without a thought for users. */
    @RestController
    static final class Undeclared {

        private volatile String spilled = "";

        @GetMapping("/api/sessions/{session}/undeclared")
        String belowSession(@PathVariable String session) {
            return SECRET + session;
        }

        @RequestMapping("/api/undeclared")
        String elsewhere() {
            return "";
        }

        @GetMapping("/api/careless")
        @OpenTo(USERS)
        String careless() {
            return spilled;
        }
    }

    @BeforeAll
    static void setUp() {
        ADMINISTRATOR.changeSettings(Map.of(
                "providers",
                        List.of(Map.of(
                                "name",
                                "scripted",
                                "endpoint",
                                SERVER.model().endpoint(),
                                "headers",
                                Map.of("X-" + SET_UP, "1"))),
                "mcpServers", Map.of("notes", Map.of("command", "/nowhere/" + SET_UP))));
    }

    @AfterAll
    static void stop() {
        SERVER.close();
    }

    @Test
    void everyRouteKeepsToItsCallersOwn() {
        Owner first = Owner.ofEverything(ADMINISTRATOR.addUser("first"));
        Member second = ADMINISTRATOR.addUser("second");
        var walk = new RouteWalk(first, second, ADMINISTRATOR);
        List<Route> routes = ROUTES.all();
        assertThat(routes).map(Route::name).contains("WS /ws/chat/*", "POST /api/undeclared", "PUT /api/settings");
        Map<String, Answer> before = walk.readOwn(routes);

        assertThat(routes.stream().flatMap(route -> walk.faults(route).stream()))
                .isEmpty();

        assertThat(walk.readOwn(routes))
                .as("what the others' requests left of the first user's things")
                .isEqualTo(before);
        before.forEach((route, answer) ->
                assertThat(walk.showsSetUp(answer)).as("%s: %s", route, answer).isFalse());
        for (String list : List.of(
                "sessions", "trash", "projects", "profiles", "schedules", "pending", "permissions", "memory/notes")) {
            assertThat(requireNonNull(before.get("GET /api/" + list)).text())
                    .as(list)
                    .contains(SECRET);
        }
        for (Member other : List.of(second, ADMINISTRATOR)) {
            for (String query : List.of(
                    "q=" + SECRET,
                    "ids=" + first.ids().get("/api/sessions/"),
                    "project=" + first.ids().get("/api/projects/"))) {
                assertThat(other.get("/api/sessions?" + query)
                                .expect(200)
                                .path("total")
                                .asInt())
                        .isZero();
            }
            assertThat(other.get("/api/activity").expect(200).valueStream()).allMatch(count -> count.asInt() == 0);
            other.send("POST", first.trashed() + "/restore", null).expect(404);
            String own = other.newSession();
            other.send(
                            "PUT",
                            own,
                            Map.of("project_id", requireNonNull(first.ids().get("/api/projects/"))))
                    .expect(400);
            other.send("PUT", own, Map.of("profile", requireNonNull(first.ids().get("/api/profiles/"))))
                    .expect(400);
            other.send("POST", "/api/projects", Map.of("name", SECRET)).expect(201);
        }

        PLUGIN.spilled = SECRET;
        assertThat(walk.faults(new Route("GET", "/api/careless", false)))
                .as("a leak is found")
                .hasSize(2);
        PLUGIN.spilled = "";
    }

    @Test
    void aSessionsSocketsAreItsOwnersHoweverTheirPathIsSpelled() {
        Member user = ADMINISTRATOR.addUser("speller");
        String id = user.send("POST", "/api/sessions", Map.of()).created();

        for (String spelling : List.of("/ws/%63hat/ID", "/ws;a/chat/ID", "/ws/sessions;a/ID/events")) {
            String path = spelling.replace("ID", id);
            assertThat(user.handshake(path).status()).as(spelling).isEqualTo(101);
            assertThat(ADMINISTRATOR.handshake(path).status()).as(spelling).isEqualTo(404);
        }
    }

    @Test
    void noCacheMayKeepAUsersFiles() {
        Member user = ADMINISTRATOR.addUser("cached");
        String session = user.newSession();
        user.upload(session + "/files", "own.csv", "a\n1\n").expect(201);

        for (String path : List.of(session + "/files/own.csv", session + "/export", "/api/settings")) {
            user.send("HEAD", path, null).expect(200);
            assertThat(user.replyHeaders(path, "Cache-Control")).as(path).containsOnly("no-store");
        }
    }

    @Test
    void anOpenRouteTellsAStrangerItsMethods() {
        STRANGER.send("OPTIONS", "/health", null).expect(200);
        STRANGER.send("OPTIONS", "/api/access", null).expect(200);
        STRANGER.send("OPTIONS", "/api/sessions", null).expect(401);
    }

    @Test
    void noticesGoOnlyToWhomTheyConcern() throws InterruptedException {
        Member listener = ADMINISTRATOR.addUser("listener");
        Stream<String> stream = listener.stream("/api/events");
        var heard = new LinkedBlockingQueue<String>();
        WebSocket socket = listener.connect("/ws/events", heard);
        heard.take();

        Owner busy = Owner.ofEverything(ADMINISTRATOR.addUser("busy"));
        Stream<String> own = busy.member().stream("/api/events");
        busy.member().send("DELETE", busy.session() + "?permanent=true", null).expect(204);
        Member.readUntil(own, line -> line.contains("\"session\""));
        String last = listener.send("POST", "/api/sessions", Map.of()).created();

        var onSocket = new StringBuilder();
        while (!onSocket.toString().contains(last)) {
            onSocket.append(heard.take());
        }
        socket.abort();
        for (String notices : List.of(Member.readUntil(stream, line -> line.contains(last)), onSocket.toString())) {
            assertThat(Pattern.compile("\"type\":\"(\\w+)\"")
                            .matcher(notices)
                            .results()
                            .map(type -> type.group(1))
                            .filter(type -> !type.equals("tools")))
                    .containsExactly("session");
        }
    }

    @Test
    void aStandingPermissionAndAThemeAreOneUsers() {
        Member chooser = ADMINISTRATOR.addUser("chooser");
        Member other = ADMINISTRATOR.addUser("other");
        Owner.grantStandingPermission(chooser, "always");
        chooser.send("PUT", "/api/themes/own", Map.of("name", "dark")).expect(200);
        chooser.send("PUT", "/api/themes/own", Map.of("name", "absent")).expect(400);

        // It would not be asked, and so never return, if the first one's permission held for it.
        Owner.grantStandingPermission(other, "always");
        assertThat(chooser.get("/api/themes/current.css").text()).doesNotContain("prefers-color-scheme");
        assertThat(other.get("/api/themes/current.css").text()).contains("prefers-color-scheme");
    }

    @Test
    void aProvidersFailureNamesNoAddressToAUser() {
        Member user = ADMINISTRATOR.addUser("unlucky");
        String refusal =
                "{\"error\":{\"message\":\"Refused at " + SERVER.model().endpoint() + " today\"}}";
        SERVER.script(status(403, refusal), status(403, refusal));

        assertThat(user.ask(user.newSession(), "Hello"))
                .contains("Refused at [address] today")
                .doesNotContain("127.0.0.1");
        String session = ADMINISTRATOR.newSession();
        assertThat(ADMINISTRATOR.ask(session, "Hello")).contains(SERVER.model().endpoint());
        ADMINISTRATOR.send("DELETE", session + "?permanent=true", null).expect(204);
    }

    @Test
    void disablingAUserStopsTheirRunsAndDeletingRemovesAllTheyHad() {
        Owner leaver = Owner.ofEverything(ADMINISTRATOR.addUser("leaver"));
        String account = "/api/users/" + leaver.member().id();
        Path folder = SERVER.workspaceDir()
                .resolve("sessions")
                .resolve(requireNonNull(leaver.ids().get("/api/sessions/")));
        ADMINISTRATOR.send("PUT", "/api/quotas/users/leaver", Map.of("runs", 3)).expect(200);

        ADMINISTRATOR.send("PUT", account, Map.of("status", "disabled")).expect(200);
        ADMINISTRATOR.send("PUT", account, Map.of("status", "active")).expect(200);
        assertThat(leaver.member().await(leaver.session(), "done")).contains("disabled this account");
        assertThat(folder).exists();

        JdbcClient sql = ROUTES.context().getBean(JdbcClient.class);
        List<String> tables = sql.sql(
                        "SELECT m.name FROM sqlite_master m, pragma_table_info(m.name) c WHERE m.type = 'table' AND c.name = 'user_name'")
                .query((row, index) -> row.getString(1))
                .list();
        Predicate<String> holdsSomething = table -> sql.sql("SELECT COUNT(*) FROM " + table + " WHERE user_name = ?")
                        .param(leaver.member().id())
                        .query(Integer.class)
                        .single()
                > 0;
        assertThat(tables).contains("sessions").allMatch(holdsSomething);
        ADMINISTRATOR.send("DELETE", account, null).expect(204);
        assertThat(tables).noneMatch(holdsSomething);
        assertThat(folder).doesNotExist();
    }
}
