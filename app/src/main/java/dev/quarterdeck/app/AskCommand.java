package dev.quarterdeck.app;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.center.config.Credentials;
import dev.quarterdeck.center.json.Json;
import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpConnectTimeoutException;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;

/** Gives a running server one task from a terminal. Only the answer goes to standard output. */
record AskCommand(String server, String instruction, String apiKey) {

    // A model's text could otherwise move the cursor, retitle the window or write to the clipboard.
    private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}&&[^\\n\\t]]");
    private static final String CHOICES = "\n\nType y to approve, n to skip, or what should change.";

    static AskCommand parse(List<String> arguments, Map<String, String> environment) {
        Flags flags = Flags.parse(arguments, Set.of(), Set.of("--port", "--url"));
        String instruction = String.join(" ", flags.words());
        if (instruction.isBlank()) {
            throw new Flags.UsageException("ask needs a task, as in: ./run ask \"Plot data/sales.csv\"");
        }
        if (instruction.contains("\uFFFD")) {
            throw ProblemException.invalid(
                    "The task holds characters that this locale cannot pass on. Set LC_ALL=C.UTF-8.");
        }
        if (flags.has("--port") && flags.has("--url")) {
            throw new Flags.UsageException("Give --port or --url, not both.");
        }
        return new AskCommand(
                flags.get("--url").map(AskCommand::address).orElse("http://127.0.0.1:" + flags.port()),
                instruction,
                Credentials.apiKeyIn(environment));
    }

    Exit run(Terminal terminal) {
        try (HttpClient client = HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .connectTimeout(Duration.ofSeconds(10))
                .build()) {
            return converse(client, terminal);
        } catch (ConnectException | HttpConnectTimeoutException e) {
            terminal.err()
                    .println("No server answers at " + server
                            + ". Start one with ./run, or name it with --port or --url.");
        } catch (IOException | InterruptedException e) {
            terminal.err()
                    .println(
                            "The connection to " + server
                                    + " broke. A task that it had accepted goes on when the server runs again; follow it on the page.");
        }
        return Exit.NO_SERVER;
    }

    private Exit converse(HttpClient client, Terminal terminal) throws IOException, InterruptedException {
        JsonNode reply = post(client, "/api/chat", Map.of("instruction", instruction));
        JsonNode outcome = reply;
        while (outcome.hasNonNull("awaiting")) {
            boolean approval = !outcome.path("kind").asString("ask").equals("ask");
            String answer = readAnswer(printable(outcome.path("prompt")) + (approval ? CHOICES : ""), terminal);
            if (answer == null) {
                terminal.err()
                        .println("\nThe input ended without an answer. The question stays in the inbox at " + server
                                + ".");
                return Exit.UNANSWERED;
            }
            reply = post(
                    client,
                    "/api/respond/" + outcome.path("awaiting").asString(),
                    approval ? decision(answer) : Map.of("answer", answer));
            outcome = reply.path("result");
        }
        if (reply.hasNonNull("error")) {
            terminal.err().println(printable(reply.path("error")));
            return Exit.FAILED;
        }
        JsonNode answer = outcome.isString() ? outcome : outcome.path("answer");
        if (!answer.isString()) {
            throw notQuarterdeck();
        }
        terminal.out().println(printable(answer));
        return Exit.OK;
    }

    private static Map<String, String> decision(String typed) {
        return switch (typed.strip().toLowerCase(Locale.ROOT)) {
            case "y", "yes" -> Map.of("action", "approve");
            case "n", "no" -> Map.of("action", "skip");
            default -> Map.of("action", "feedback", "message", typed);
        };
    }

    private static @Nullable String readAnswer(String question, Terminal terminal) throws IOException {
        terminal.err().println(question);
        String line;
        do {
            terminal.err().print("> ");
            terminal.err().flush();
            line = terminal.in().readLine();
        } while (line != null && line.isBlank());
        return line;
    }

    /** The reply's body. A refusal has an {@code error}, like a failed run. */
    private JsonNode post(HttpClient client, String route, Map<String, String> body)
            throws IOException, InterruptedException {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(server + route))
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString(Json.write(body)));
        if (!apiKey.isEmpty()) {
            request.header("X-API-Key", apiKey);
        }
        HttpResponse<String> reply = client.send(request.build(), HttpResponse.BodyHandlers.ofString());
        if (reply.statusCode() == 401) {
            throw ProblemException.invalid(
                    "The server at " + server + (apiKey.isEmpty() ? " needs a key" : " refused the key")
                            + ". Put a valid one in QUARTERDECK_API_KEY; Settings > Access makes one.");
        }
        try {
            return Json.MAPPER.readTree(reply.body());
        } catch (JacksonException e) {
            throw notQuarterdeck();
        }
    }

    private ProblemException notQuarterdeck() {
        return ProblemException.invalid(
                "What answers at " + server + " is not a Quarterdeck server. Check --port or --url.");
    }

    private static String printable(JsonNode text) {
        return CONTROL.matcher(text.isString() ? text.stringValue() : text.toString())
                .replaceAll("");
    }

    /** Accepts the address as copied from a browser, with a session's hash after it. */
    private static String address(String typed) {
        String url = typed.strip().replaceFirst("/*(#.*)?$", "");
        try {
            if (HttpRequest.newBuilder(URI.create(url)).build().uri().getPort() <= 65535) {
                return url;
            }
        } catch (IllegalArgumentException e) {
            throw badAddress(typed);
        }
        throw badAddress(typed);
    }

    private static Flags.UsageException badAddress(String typed) {
        return new Flags.UsageException(
                "--url must be an address such as http://127.0.0.1:8765, not \"" + typed + "\".");
    }
}
