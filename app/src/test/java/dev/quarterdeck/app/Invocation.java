package dev.quarterdeck.app;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.io.StringReader;
import java.util.List;
import java.util.Map;

/** What one command line did, run in this process. */
record Invocation(Exit exit, String out, String err) {

    static Invocation of(String input, String... arguments) {
        return in(Map.of(), input, arguments);
    }

    static Invocation in(Map<String, String> environment, String input, String... arguments) {
        var out = new ByteArrayOutputStream();
        var err = new ByteArrayOutputStream();
        Exit exit = Main.run(
                List.of(arguments),
                environment,
                new Terminal(
                        new BufferedReader(new StringReader(input)),
                        new PrintStream(out, true, UTF_8),
                        new PrintStream(err, true, UTF_8)));
        return new Invocation(exit, out.toString(UTF_8), err.toString(UTF_8));
    }
}
