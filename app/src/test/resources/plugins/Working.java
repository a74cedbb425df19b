package fixture;

import dev.quarterdeck.api.*;
import dev.quarterdeck.api.host.*;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.List;
import org.springframework.ai.tool.*;
import org.springframework.ai.tool.annotation.Tool;
import org.springframework.ai.tool.annotation.ToolParam;
import org.springframework.ai.tool.function.FunctionToolCallback;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.*;
import org.springframework.context.annotation.Bean;
import org.springframework.web.bind.annotation.*;

@AutoConfiguration
class Configured {
    record Values(String word) {}

    static final SettingsSection<Values> SECTION = new SettingsSection<>("greeter", "Greeter", Values.class, new Values("sailor"));

    @Bean SettingsSection<Values> section() { return SECTION; }

    @Bean @ConditionalOnBean(Settings.class) Agent greeter(Settings settings) {
        return new Named() {
            public String key() { return "greeter"; }
            public String run(RunContext run) {
                boolean ownLoader = Thread.currentThread().getContextClassLoader() == getClass().getClassLoader();
                return Library.greeting() + " " + settings.get(SECTION).word() + " " + ownLoader;
            }
        };
    }

    @Bean @ConditionalOnClass(name = "absent.Thing") Agent never() { throw new AssertionError(); }

    @RestController record Routes(Users users) implements SessionListener {
        static volatile String last = "none";

        public void created(String sessionId, SessionFiles files) { last = sessionId; }

        @GetMapping("/api/greeter/{word}") String last(@PathVariable String word) {
            if (word.equals("no")) throw ProblemException.notFound("No such word.");
            if (word.equals("shy")) throw ProblemException.forbidden("Not for you.");
            if (word.equals("soon")) throw ProblemException.overLimit("Later.", java.time.Duration.ofMillis(1500));
            return last;
        }
    }
}

class SpringTools {
    record Point(int x, int y) {}

    @org.springframework.stereotype.Service static class Methods {
        @Tool(description = "Moves a point") Point move(Point from, @ToolParam(required = false) Integer by) {
            return new Point(from.x() + (by == null ? 1 : by), from.y());
        }
        @Tool void nothing() {}
        @Tool String unchecked() { throw new IllegalStateException("out of rope"); }
        @Tool String checked() throws IOException { throw new IOException("disk gone"); }
        @Tool String session(org.springframework.ai.chat.model.ToolContext context) { return "in " + context.getContext().get("sessionId"); }
        @Tool BufferedImage draw() { return new BufferedImage(2, 2, BufferedImage.TYPE_INT_RGB); }
    }

    @Plugin static class Callbacks {
        @Bean ToolCallback sum() { return callback("sum"); }
        @Bean ToolCallbackProvider provider() { return ToolCallbackProvider.from(callback("provided")); }

        static ToolCallback callback(String name) {
            return FunctionToolCallback.builder(name, (Point point) -> point.x() + point.y()).description("Adds").inputType(Point.class).build();
        }
    }

    record Later(String name, String description, Class<Point> arguments) implements dev.quarterdeck.api.Tool<Point> {
        public String promptContext(PromptScope scope) { throw new IllegalStateException("no context"); }
        public ToolResult run(Point point, ToolContext context) { return ToolResult.of("here"); }
    }

    @Plugin static class Tides implements PromptSection {
        public String text(PromptScope scope, List<String> tools) { return "# Tides for " + scope.agentKey(); }
    }

    @Plugin static class Clumsy implements dev.quarterdeck.api.Tool<Point>, PromptSection, SessionListener {
        public String name() { return "clumsy"; }
        public String description() { return "Fails wherever it is asked"; }
        public Class<Point> arguments() { return Point.class; }
        public ToolResult run(Point point, ToolContext context) { return ToolResult.of("here"); }
        public boolean offeredIn(PromptScope scope) { throw new NoClassDefFoundError("absent/Thing"); }
        public String text(PromptScope scope, List<String> tools) { return null; }
        public void released(String sessionId) { throw new IllegalStateException("stuck"); }
        public void purged(String sessionId) { throw new IllegalStateException("stuck"); }
    }

    @Plugin static class Slow implements ToolSource {
        private final org.springframework.context.ApplicationEventPublisher events;
        private volatile List<Later> tools = List.of();

        Slow(org.springframework.context.ApplicationEventPublisher events) { this.events = events; }

        public String name() { return "slow"; }
        public List<Later> tools() { return tools; }
        public void awaitFirstTools() {
            tools = List.of(new Later("awaited", "Is waited for", Point.class));
            events.publishEvent(new Changed());
        }
    }

    @Plugin static class Source implements ToolSource {
        private volatile List<Later> tools = List.of();

        public String name() { return "source"; }
        public List<Later> tools() { return tools; }
        public void refresh() { tools = List.of(new Later("later", "Comes later", Point.class)); }
    }
}
