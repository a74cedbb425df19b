package dev.quarterdeck.app.users;

import static dev.quarterdeck.api.host.OpenTo.Audience.USERS;
import static dev.quarterdeck.scripted.ScriptedReply.call;
import static dev.quarterdeck.scripted.ScriptedReply.say;
import static dev.quarterdeck.scripted.ScriptedReply.status;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.quarterdeck.api.Review;
import dev.quarterdeck.api.Tool;
import dev.quarterdeck.api.ToolContext;
import dev.quarterdeck.api.ToolResult;
import dev.quarterdeck.api.host.OpenTo;
import dev.quarterdeck.app.users.Member.Answer;
import dev.quarterdeck.app.users.RegisteredRoutes.Route;
import dev.quarterdeck.testkit.TestServer;
import java.net.http.WebSocket;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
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
import tools.jackson.databind.JsonNode;

@Timeout(120)
class PrivacyTests {

    /** In everything that the first user has. */
    private static final String SECRET = "marzipan";

    /** In the parts of the settings that only an administrator may see. */
    private static final String SET_UP = "backstage";

    /** What answers before sign-in. */
    private static final Pattern FOR_ANYONE = Pattern.compile(
            "GET (/|/\\*\\.\\*|/assets/\\*\\*|/health(/ready)?|/api/themes/current.css)|\\w+ /api/access(/.*)?");

    /** What any user may call. A route that is in neither list must be the administrators'. */
    private static final Pattern FOR_USERS = Pattern.compile(String.join(
            "|",
            "(?!PUT .*/workspace$)\\w+ /api/sessions(/.*)?",
            "\\w+ /api/(account|activity|chat|memory|pending|permissions|profiles|projects|respond|schedules|themes|trash)(/.*)?",
            "GET /api/(agents|events|quotas/own|sandbox|settings|status|tools|careless)",
            "GET /(docs(/.*)?|openapi.json)",
            "WS /ws/(events|chat/\\*|sessions/\\*/events)"));

    private static final Pattern VARIABLE = Pattern.compile("\\{[^}]*}|\\*+(\\.\\*)?");
    private static final String MISSING = "20200101_000000_missing";
    private static final String QUERY = "?follow=false&wait=false&path=data/own.csv";

    private static final RegisteredRoutes ROUTES = new RegisteredRoutes();
    private static final Undeclared PLUGIN = new Undeclared();
    private static final Member ADMINISTRATOR = Member.administratorOfNewServer(ROUTES, PLUGIN, new Knock());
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

    /** A tool that asks for leave. */
    static final class Knock implements Tool<Knock.Arguments> {

        record Arguments() {}

        @Override
        public String name() {
            return "knock";
        }

        @Override
        public String description() {
            return "Asks for leave.";
        }

        @Override
        public Class<Arguments> arguments() {
            return Arguments.class;
        }

        @Override
        public ToolResult run(Arguments arguments, ToolContext context) {
            return ToolResult.of(
                    context.review("review", Review.tool("May I?", "")).action().name());
        }
    }

    /** A user who has one of everything, by the start of the routes that take its id. */
    private record Owner(Member member, Map<String, String> ids, String trashed) {

        String session() {
            return "/api/sessions/" + ids.get("/api/sessions/");
        }

        Optional<String> idFor(Route route) {
            Matcher variable = VARIABLE.matcher(route.pattern());
            return variable.find()
                    ? Optional.ofNullable(ids.get(route.pattern().substring(0, variable.start())))
                    : Optional.empty();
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
        Owner first = ownerOfEverything("first");
        Member second = ADMINISTRATOR.addUser("second");
        List<Route> routes = ROUTES.all();
        assertThat(routes).map(Route::name).contains("WS /ws/chat/*", "POST /api/undeclared", "PUT /api/settings");
        Map<String, Answer> before = readOwn(first, routes);

        assertThat(routes.stream().flatMap(route -> faults(route, first, second).stream()))
                .isEmpty();

        assertThat(readOwn(first, routes))
                .as("what the others' requests left of the first user's things")
                .isEqualTo(before);
        before.forEach((route, answer) ->
                assertThat(showsSetUp(answer)).as("%s: %s", route, answer).isFalse());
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
        assertThat(faults(new Route("GET", "/api/careless", false), first, second))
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

        Owner busy = ownerOfEverything("busy");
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
        grantStandingPermission(chooser, "always");
        chooser.send("PUT", "/api/themes/own", Map.of("name", "dark")).expect(200);
        chooser.send("PUT", "/api/themes/own", Map.of("name", "absent")).expect(400);

        // It would not be asked, and so never return, if the first one's permission held for it.
        grantStandingPermission(other, "always");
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
        Owner leaver = ownerOfEverything("leaver");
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

    /** What is wrong with the route's answers to a stranger, to another user and to the administrator. */
    private static List<String> faults(Route route, Owner owner, Member other) {
        var faults = new ArrayList<String>();
        BiConsumer<String, Answer> fault = (what, answer) -> faults.add(route.name() + " " + what + ": " + answer);
        boolean open = FOR_ANYONE.matcher(route.name()).matches();
        boolean forUsers = open || FOR_USERS.matcher(route.name()).matches();
        Optional<String> id = owner.idFor(route);

        Answer toStranger = request(STRANGER, route, id.orElse(MISSING));
        if (open ? toStranger.text().contains(SECRET) || showsSetUp(toStranger) : toStranger.status() != 401) {
            fault.accept("answers a stranger", toStranger);
        }
        if (id.isEmpty() && forUsers && !open && route.pattern().matches("/(api|ws)/.*[{*].*")) {
            faults.add(route.name() + " takes an id of which the owner in this test has none");
        }
        // The administrator would really change the server.
        boolean harmless = forUsers || id.isPresent() || route.method().equals("GET");
        for (Member caller : harmless ? List.of(other, ADMINISTRATOR) : List.of(other)) {
            Answer answer = request(caller, route, id.orElse(MISSING));
            if (answer.text().contains(SECRET) || (caller.equals(other) && showsSetUp(answer))) {
                fault.accept("shows too much to " + caller.id(), answer);
            }
            if (id.isPresent()) {
                var disguised = new Answer(answer.status(), answer.text().replace(id.get(), MISSING));
                if (answer.status() != 404 || !disguised.equals(request(caller, route, MISSING))) {
                    fault.accept("tells another's from a missing one", answer);
                }
            } else if (!open && caller.equals(other) && isRefusal(answer) == forUsers) {
                fault.accept(forUsers ? "refuses a user" : "is not kept to administrators", answer);
            }
        }
        if (id.isPresent()
                && !forUsers
                && request(owner.member(), route, id.get()).status() != 403) {
            faults.add(route.name() + " is not kept to administrators in a user's own session");
        }
        return faults;
    }

    /** The owner's own reading of every route, without what changes by itself. */
    private static Map<String, Answer> readOwn(Owner owner, List<Route> routes) {
        var answers = new TreeMap<String, Answer>();
        for (Route route : routes) {
            if (route.method().equals("GET") && route.pattern().matches("/api/(?!account|access|tools).*")) {
                Answer answer =
                        request(owner.member(), route, owner.idFor(route).orElse(MISSING));
                answers.put(
                        route.name(),
                        new Answer(answer.status(), answer.text().replaceAll("\\d{4}-\\d\\d-\\d\\d[T ][\\d:.]+", "")));
            }
        }
        return answers;
    }

    /** Not every 403 is one: a wrong password gets it too. */
    private static boolean isRefusal(Answer answer) {
        return answer.status() == 403 && answer.text().contains("Only an administrator");
    }

    private static boolean showsSetUp(Answer answer) {
        return Stream.of(
                        SET_UP,
                        SERVER.model().endpoint(),
                        SERVER.workspaceDir().toString(),
                        SERVER.configDir().toString())
                .anyMatch(answer.text()::contains);
    }

    private static Answer request(Member caller, Route route, String id) {
        String path = VARIABLE.matcher(VARIABLE.matcher(route.pattern()).replaceFirst(id))
                .replaceAll(variable -> switch (variable.group()) {
                    case "{tab}" -> "main";
                    case "{number}" -> "1";
                    default -> "own.csv";
                });
        if (route.method().equals(RegisteredRoutes.SOCKET)) {
            return caller.handshake(path);
        }
        if (route.takesForm()) {
            return caller.upload(path, "planted.txt", "planted");
        }
        // Enough of a body to change something, were the route to let it through.
        Map<String, String> body = route.pattern().startsWith("/api/profiles")
                ? Map.of("name", "planted")
                : Map.of("name", "planted", "text", "planted", "message", "planted", "answer", "planted");
        return caller.send(route.method(), path + QUERY, route.method().equals("GET") ? null : body);
    }

    private static Owner ownerOfEverything(String name) {
        Member user = ADMINISTRATOR.addUser(name);
        grantStandingPermission(user, "session");
        String trashed = "/api/sessions/"
                + user.send("POST", "/api/sessions", Map.of("name", SECRET)).created();
        user.send("DELETE", trashed, null).expect(204);

        String id = user.send("POST", "/api/sessions", Map.of("name", SECRET)).created();
        String session = "/api/sessions/" + id;
        String project =
                user.send("POST", "/api/projects", Map.of("name", SECRET)).created();
        user.send("PUT", session, Map.of("project_id", project)).expect(200);
        user.upload(session + "/files", "own.csv", SECRET + "\n1\n").expect(201);
        SERVER.script(call("ask_user", Map.of("question", SECRET + "?")));
        user.say(session, SECRET).expect(202);
        user.await(session, "question");

        var ids = new HashMap<>(
                Map.of("/api/sessions/", id, "/ws/sessions/", id, "/ws/chat/", id, "/api/projects/", project));
        ids.put("/api/respond/", first(user, "pending").path("token").asString());
        ids.put("/api/permissions/", first(user, "permissions").path("id").asString());
        ids.put(
                "/api/profiles/",
                user.send("POST", "/api/profiles", Map.of("name", SECRET)).created());
        ids.put(
                "/api/memory/notes/",
                user.send("POST", "/api/memory/notes", Map.of("text", SECRET)).created());
        ids.put(
                "/api/schedules/",
                user.send("POST", "/api/schedules", Map.of("instruction", SECRET, "cron", "0 0 29 2 *"))
                        .created());
        ids.put(
                "/api/account/keys/",
                user.send("POST", "/api/account/keys", Map.of("label", SECRET)).created());
        return new Owner(user, ids, trashed);
    }

    private static void grantStandingPermission(Member user, String scope) {
        String session = "/api/sessions/"
                + user.send("POST", "/api/sessions", Map.of("name", SECRET)).created();
        SERVER.script(call("knock", Map.of()), say("Done."));
        user.say(session, "Go").expect(202);
        user.await(session, "question");
        user.send(
                        "POST",
                        "/api/respond/" + first(user, "pending").path("token").asString(),
                        Map.of("action", "approve", "scope", scope))
                .expect(200);
    }

    private static JsonNode first(Member user, String list) {
        return user.get("/api/" + list).expect(200).path(list).path(0);
    }
}
