package dev.quarterdeck.app.users;

import static dev.quarterdeck.scripted.ScriptedReply.call;
import static dev.quarterdeck.scripted.ScriptedReply.say;

import dev.quarterdeck.api.Review;
import dev.quarterdeck.api.Tool;
import dev.quarterdeck.api.ToolContext;
import dev.quarterdeck.api.ToolResult;
import java.util.HashMap;
import java.util.Map;
import tools.jackson.databind.JsonNode;

/** A user who has one of everything, with its id by the start of the routes that take it. */
record Owner(Member member, Map<String, String> ids, String trashed) {
    /** In everything that an owner has. */
    static final String SECRET = "marzipan";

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

    String session() {
        return "/api/sessions/" + ids.get("/api/sessions/");
    }

    static Owner ofEverything(Member user) {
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
        user.server().script(call("ask_user", Map.of("question", SECRET + "?")));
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

    /** The server must have the tool {@link Knock}. */
    static void grantStandingPermission(Member user, String scope) {
        String session = "/api/sessions/"
                + user.send("POST", "/api/sessions", Map.of("name", SECRET)).created();
        user.server().script(call("knock", Map.of()), say("Done."));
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
