package dev.quarterdeck.app.users;

import static dev.quarterdeck.app.users.Owner.SECRET;

import dev.quarterdeck.app.users.Member.Answer;
import dev.quarterdeck.app.users.RegisteredRoutes.Route;
import dev.quarterdeck.testkit.TestServer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Calls routes with the ids of one user's things, as everyone else, and says what they give away. */
record RouteWalk(Owner owner, Member other, Member administrator) {
    /** In the parts of the settings that only an administrator may see. */
    static final String SET_UP = "backstage";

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

    /** What is wrong with the route's answers to a stranger, to another user and to the administrator. */
    List<String> faults(Route route) {
        var faults = new ArrayList<String>();
        BiConsumer<String, Answer> fault = (what, answer) -> faults.add(route.name() + " " + what + ": " + answer);
        boolean open = FOR_ANYONE.matcher(route.name()).matches();
        boolean forUsers = open || FOR_USERS.matcher(route.name()).matches();
        Optional<String> id = ownersId(route);

        Answer toStranger = request(new Member(administrator.server(), "", ""), route, id.orElse(MISSING));
        if (open ? toStranger.text().contains(SECRET) || showsSetUp(toStranger) : toStranger.status() != 401) {
            fault.accept("answers a stranger", toStranger);
        }
        if (id.isEmpty() && forUsers && !open && route.pattern().matches("/(api|ws)/.*[{*].*")) {
            faults.add(route.name() + " takes an id of which the owner in this test has none");
        }
        // The administrator would really change the server.
        boolean harmless = forUsers || id.isPresent() || route.method().equals("GET");
        for (Member caller : harmless ? List.of(other, administrator) : List.of(other)) {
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
    Map<String, Answer> readOwn(List<Route> routes) {
        var answers = new TreeMap<String, Answer>();
        for (Route route : routes) {
            if (route.method().equals("GET") && route.pattern().matches("/api/(?!account|access|tools).*")) {
                Answer answer = request(owner.member(), route, ownersId(route).orElse(MISSING));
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

    boolean showsSetUp(Answer answer) {
        TestServer server = administrator.server();
        return Stream.of(
                        SET_UP,
                        server.model().endpoint(),
                        server.workspaceDir().toString(),
                        server.configDir().toString())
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

    private Optional<String> ownersId(Route route) {
        Matcher variable = VARIABLE.matcher(route.pattern());
        return variable.find()
                ? Optional.ofNullable(owner.ids().get(route.pattern().substring(0, variable.start())))
                : Optional.empty();
    }
}
