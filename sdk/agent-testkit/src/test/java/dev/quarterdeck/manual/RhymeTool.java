package dev.quarterdeck.manual;

import dev.quarterdeck.api.Tool;
import dev.quarterdeck.api.ToolContext;
import dev.quarterdeck.api.ToolResult;

/** The tool that the examples test. It asks the user for a rhyme that it does not know. */
final class RhymeTool implements Tool<RhymeTool.Arguments> {

    record Arguments(String word) {}

    @Override
    public String name() {
        return "rhyme";
    }

    @Override
    public String description() {
        return "Finds a rhyme.";
    }

    @Override
    public Class<Arguments> arguments() {
        return Arguments.class;
    }

    @Override
    public ToolResult run(Arguments arguments, ToolContext context) {
        return ToolResult.of(
                arguments.word().equals("frog")
                        ? "log"
                        : context.ask("help", "What rhymes with " + arguments.word() + "?")
                                .orElse("nothing"));
    }
}
