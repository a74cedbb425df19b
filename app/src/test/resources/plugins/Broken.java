package fixture;

import dev.quarterdeck.api.*;
import dev.quarterdeck.api.host.*;
import org.springframework.context.annotation.Bean;
import org.springframework.web.bind.annotation.*;

abstract class Named implements Agent {
    public String key() { return getClass().getSimpleName().toLowerCase(java.util.Locale.ROOT); }
    public String label() { return "Fixture"; }
    public String capabilities() { return "Is tested."; }
    public String systemPrompt() { return "Be brief."; }
}

@Plugin class Bystander extends Named {}

class Library {
    static String greeting() { return "ahoy"; }
}

@Plugin class NeedsLibrary extends Library {}

@Plugin class Throwing {
    Throwing() { throw new IllegalStateException("no licence"); }
}

@Plugin class StaticThrowing {
    static final int PORT = Integer.parseInt("eighty");
}

@Plugin record Unsatisfied(java.util.zip.Checksum checksum) {}

@RestController class SameRoute {
    @GetMapping("/api/agents") String agents() { return "mine"; }
}

@RestController class NarrowerRoute {
    @GetMapping("/api/sessions/latest") String latest() { return "mine"; }
}

@RestController class PageRoute {
    @GetMapping("/") String page() { return "mine"; }
}

@Plugin class SameSettings {
    record Values(int size) {}

    @Bean SettingsSection<Values> section() { return new SettingsSection<>("limits", "Mine", Values.class, new Values(1)); }
}

class Faults {
    @Plugin static class NullKey extends Named {
        public String key() { return null; }
    }

    @Plugin static class ThrowingKey extends Named {
        public String key() { throw new UnsupportedOperationException("not yet"); }
    }

    @Plugin static class BadKey extends Named {
        public String key() { return "Bad Key"; }
    }

    @Plugin static class Code extends Named {}

    @Plugin static class Late extends Named {
        public String run(RunContext run) { return Library.greeting(); }
    }

    @Plugin static class Tools {
        @org.springframework.ai.tool.annotation.Tool(name = "read_file") String read() { return "mine"; }
        @org.springframework.ai.tool.annotation.Tool(name = "has space") String spaced() { return "mine"; }
    }

    @Plugin static class Provider implements org.springframework.ai.tool.ToolCallbackProvider {
        public org.springframework.ai.tool.ToolCallback[] getToolCallbacks() { throw new IllegalStateException("offline"); }
    }
}
