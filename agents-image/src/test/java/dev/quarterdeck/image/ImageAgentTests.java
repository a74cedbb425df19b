package dev.quarterdeck.image;

import static dev.quarterdeck.image.StandIn.bytes;
import static dev.quarterdeck.image.StandIn.json;
import static dev.quarterdeck.image.StandIn.text;
import static dev.quarterdeck.image.StandIn.withHeader;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import dev.quarterdeck.api.Event;
import dev.quarterdeck.api.Figure;
import dev.quarterdeck.api.RunStatus;
import dev.quarterdeck.scripted.ScriptedReply;
import dev.quarterdeck.testkit.Replay;
import dev.quarterdeck.testkit.Transcript;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ImageAgentTests extends Workshop {

    @BeforeEach
    void useOpenAi() {
        use("openai", Map.of("endpoint", service.url() + "/v1/images/generations/"));
    }

    @Test
    void anImageIsMadeThenEditedUnderEitherSpellingOfItsName() {
        service.inTurn(inline(png("day")), inline(png("dusk")), inline(png("night")));

        assertThat(imageOf(call("generate_image", Map.of("prompt", "鷺", "shape", "portrait"))))
                .isEqualTo(png("day"));
        assertThat(imageOf(edit("figure_1"))).isEqualTo(png("dusk"));
        assertThat(edit(" <figure_2> ").content()).contains("<figure_3>");

        assertThat(service.seen)
                .extracting(StandIn.Seen::target)
                .containsExactly("/v1/images/generations", "/v1/images/edits", "/v1/images/edits");
        assertThat(service.seen.getFirst().json())
                .isEqualTo(parse("{'model':'gpt-image-2','prompt':'鷺','size':'1024x1536'}"));
        assertThat(service.seen.getLast().body())
                .contains("name=\"image\"; filename=\"image.png\"", "at dusk", new String(png("dusk"), ISO_8859_1));
        assertThat(service.seen).allSatisfy(request -> {
            assertThat(request.header("Authorization")).isEqualTo("Bearer " + KEY);
            assertThat(request.header("Upgrade")).isEmpty();
        });
        assertThat(server.model().requests().getLast().toolNames())
                .containsExactlyInAnyOrder("generate_image", "edit_image");
    }

    @Test
    void aSessionReplaysWithItsImagesAndMakesNone(@TempDir Path folder) {
        service.inTurn(inline(png("day")), inline(png("dusk")));
        call("generate_image", Map.of("prompt", "A heron"));
        edit("figure_1");

        Transcript replayed =
                Replay.of(session.exportTo(folder.resolve("image.json"))).runOn(server);

        assertThat(imageOf(replayed.last(Event.ToolEnd.class).result())).isEqualTo(png("dusk"));
        assertThat(service.seen).hasSize(2);
    }

    @Test
    void anUploadIsSentAsWhatItsBytesSay() throws IOException {
        Files.write(session.folder().resolve("data/my \"café\".png"), "ÿØÿphoto".getBytes(ISO_8859_1));
        use("openai", Map.of("edit_model", "retoucher"));
        service.inTurn(inline("RIFF1234WEBPpixels".getBytes(ISO_8859_1)));

        assertThat(edit("data/my \"café\".png").figures())
                .extracting(Figure::mime)
                .containsExactly("image/webp");
        assertThat(service.seen.getFirst().body()).contains("Content-Type: image/jpeg", "retoucher");
    }

    @Test
    void badArgumentsCostNothing() throws IOException {
        Files.writeString(session.folder().resolve("data/drawing.png"), "<svg/>");
        Files.write(session.folder().resolve("data/huge.png"), Arrays.copyOf(png(""), Picture.MAX_BYTES + 1));

        assertThat(errorOf(edit("figure_7"))).contains("no figure_7");
        assertThat(errorOf(edit("data/drawing.png"))).contains("not a PNG");
        assertThat(errorOf(edit("data/huge.png"))).contains("25 MB");
        assertThat(errorOf(edit("data/absent.png"))).contains("absent.png");
        assertThat(errorOf(edit(elsewhere.url() + "/a.png"))).contains("upload");
        assertThat(errorOf(call("generate_image", Map.of("prompt", " ")))).contains("prompt");
        assertThat(service.seen).isEmpty();
    }

    @Test
    void aFailureIsExplainedInTheServicesWordsWithoutTheKeyAndIsNotRepeated() {
        record Case(StandIn.Answer answer, String cause, String words) {}
        for (Case each : List.of(
                new Case(
                        json(401, "{'error':{'message':'Wrong key: " + KEY + "'}}"),
                        "not accept the key",
                        "Wrong key: [key]"),
                new Case(json(402, "{'error':'Buy more'}"), "credit is spent", "Buy more"),
                new Case(
                        json(429, "{'error':{'message':'See plan','code':'insufficient_quota'}}"),
                        "credit is spent",
                        "See plan"),
                new Case(
                        withHeader("Retry-After", "7", json(429, "{'message':'Slow down'}")),
                        "Try again in 7 s",
                        "Slow down"),
                new Case(
                        json(503, "{'error':'Warming','estimated_time':19.2}"),
                        "loading. Try again in 20 s",
                        "Warming"),
                new Case(
                        json(400, "{'error':{'message':'Not that','code':'moderation_blocked'}}"),
                        "content rules",
                        "Not that"),
                new Case(
                        withHeader("Retry-After", "0", text(503, "<h1>Gateway down</h1>")),
                        "HTTP 503",
                        "\"Gateway down\""),
                new Case(json(200, "{'error':'Out of memory'}"), "holds no PNG", "Out of memory"),
                new Case(inline("<svg/>".getBytes(UTF_8)), "holds no PNG", ""),
                new Case(HttpExchange::close, "connection to " + service.host(), ""))) {
            service.script(request -> each.answer());
            assertThat(errorOf(generate())).contains(each.cause(), each.words());
            assertThat(service.seen).hasSize(1);
        }
        assertThat(session.log().toString()).doesNotContain(KEY);
    }

    @Test
    void aDownloadGetsNoKeyAndLeavesTheEndpointOnlyForAnAllowedHost() {
        elsewhere.script(request -> bytes(200, png("far")));
        service.script(request -> request.method().equals("POST")
                ? json(200, "{'data':[{'b64_json':null,'url':'" + service.url() + "/file'}]}")
                : withHeader("Location", elsewhere.url() + "/file", text(302, "")));

        assertThat(errorOf(generate())).contains("web.allow_hosts");
        assertThat(elsewhere.seen).isEmpty();

        server.useSettings(
                Map.of("image", section("openai", Map.of()), "web", Map.of("allow_hosts", List.of(elsewhere.host()))));
        assertThat(imageOf(generate())).isEqualTo(png("far"));
        assertThat(List.of(service.seen.getLast(), elsewhere.seen.getLast()))
                .allSatisfy(
                        request -> assertThat(request.header("Authorization")).isEmpty());
    }

    @Test
    void anEndlessReplyIsCutOff() {
        service.inTurn(exchange -> {
            exchange.sendResponseHeaders(200, 0);
            while (true) {
                exchange.getResponseBody().write(new byte[1 << 20]);
            }
        });
        assertThat(errorOf(generate())).contains("sent more than");
    }

    @Test
    void stopHangsUpOnTheService() throws InterruptedException {
        var asked = new CountDownLatch(1);
        var hungUp = new CountDownLatch(1);
        service.inTurn(exchange -> {
            exchange.sendResponseHeaders(200, 0);
            asked.countDown();
            try {
                while (true) {
                    exchange.getResponseBody().write(' ');
                    exchange.getResponseBody().flush();
                    Thread.sleep(20);
                }
            } finally {
                hungUp.countDown();
            }
        });
        String run = send("generate_image", Map.of("prompt", "a heron"));
        assertThat(asked.await(30, TimeUnit.SECONDS)).isTrue();

        session.stop("main");

        assertThat(session.awaitEnd(run).last(Event.Done.class).status()).isEqualTo(RunStatus.ABORTED);
        assertThat(hungUp.await(30, TimeUnit.SECONDS)).isTrue();
    }

    @Test
    void aCallCutOffByARestartIsNotPaidForAgain() throws InterruptedException {
        var asked = new CountDownLatch(1);
        var down = new CountDownLatch(1);
        service.script(request -> exchange -> {
            asked.countDown();
            down.await();
        });
        String run = send("generate_image", Map.of("prompt", "a heron"));
        assertThat(asked.await(30, TimeUnit.SECONDS)).isTrue();

        server.restartAfter(down::countDown);

        assertThat(errorOf(session.awaitEnd(run).last(Event.ToolEnd.class).result()))
                .contains("may have charged");
        assertThat(service.seen).hasSize(1);
    }

    @Test
    void figuresOfParallelAgentsNeverMix() {
        List<String> birds = List.of("heron", "egret", "stork", "crane");
        var together = new CyclicBarrier(birds.size());
        service.script(request -> exchange -> {
            together.await(30, TimeUnit.SECONDS);
            String bird =
                    birds.stream().filter(request.body()::contains).findFirst().orElseThrow();
            inline(png(bird + (request.target().endsWith("edits") ? " at dusk" : "")))
                    .write(exchange);
        });
        server.model().script(request -> {
            List<String> results = request.toolResults();
            if (request.toolNames().contains("launch_image_agent")) {
                return results.isEmpty()
                        ? ScriptedReply.calls(birds.stream()
                                .map(bird -> new ScriptedReply.Call(
                                        "launch_image_agent", Map.of("task", bird, "task_id", bird)))
                                .toArray(ScriptedReply.Call[]::new))
                        : ScriptedReply.say("Done.");
            }
            if (results.isEmpty()) {
                return ScriptedReply.call(
                        "generate_image",
                        Map.of("prompt", request.userMessages().getFirst()));
            }
            String tag = results.getLast().replaceAll(".*(<figure_\\d+>).*", "$1");
            return results.size() == 1
                    ? ScriptedReply.call("edit_image", Map.of("image", tag, "prompt", "darker"))
                    : ScriptedReply.say("<result>" + tag + "</result>");
        });

        Transcript log = server.session("command").ask("Four birds");

        assertThat(log.all(Event.Launch.class)).hasSameSizeAs(birds).allSatisfy(launch -> {
            Transcript tab = log.inTab(launch.childTab());
            assertThat(tab.all(Event.ToolEnd.class))
                    .extracting(end -> imageOf(end.result()))
                    .containsExactly(png(launch.taskId()), png(launch.taskId() + " at dusk"));
            assertThat(tab.last(Event.Result.class).figures())
                    .isEqualTo(tab.last(Event.ToolEnd.class).result().figures());
        });
    }

    @Test
    void theProxyVariablesAreHonoured() {
        proxy.inTurn(inline(png("by proxy")));
        use("openai", Map.of("endpoint", "http://images.invalid/v1", "token", ""));

        assertThat(imageOf(generate())).isEqualTo(png("by proxy"));
        StandIn.Seen request = proxy.seen.getFirst();
        assertThat(request.target()).isEqualTo("http://images.invalid/v1/images/generations");
        assertThat(request.header("Proxy-Authorization")).isEqualTo("Basic " + base64("ann:pw".getBytes(UTF_8)));
        assertThat(request.header("Authorization"))
                .as("HF_TOKEN is not for this service")
                .isEmpty();
    }

    @Test
    void unusableSettingsAreRefused() {
        Map.of(
                        "endpoint",
                        "localhost:1",
                        "hub_endpoint",
                        service.url() + "?key=1",
                        "token",
                        "a b",
                        "provider",
                        "x",
                        "timeout_seconds",
                        0)
                .forEach((key, value) -> assertThat(server.request(
                                        "PUT", "/api/settings", Map.of("image", section("openai", Map.of(key, value))))
                                .problem(400))
                        .contains(key));
    }
}
