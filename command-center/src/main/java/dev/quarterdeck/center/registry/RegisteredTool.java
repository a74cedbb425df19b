package dev.quarterdeck.center.registry;

import dev.quarterdeck.api.Agent;
import dev.quarterdeck.api.JsonTool;
import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.api.Tool;
import dev.quarterdeck.api.ToolContext;
import dev.quarterdeck.api.ToolInfo;
import dev.quarterdeck.api.ToolResult;
import dev.quarterdeck.api.model.ToolDefinition;
import dev.quarterdeck.center.json.Json;
import dev.quarterdeck.center.json.RecordSchema;
import java.util.Optional;
import java.util.function.Function;
import tools.jackson.databind.node.ObjectNode;

/** A tool together with the schema of its arguments. */
public final class RegisteredTool<A extends Record> {

    /** Deriving a schema takes far longer than a run may wait, and all launch tools share one. */
    private static final ClassValue<RecordSchema<?>> DERIVED = new ClassValue<>() {
        @Override
        protected RecordSchema<?> computeValue(Class<?> type) {
            return new RecordSchema<>(type);
        }
    };

    private final Tool<A> tool;
    private final String source;
    private final ObjectNode schema;
    private final Function<ObjectNode, A> reader;
    private final ToolInfo info;

    RegisteredTool(Tool<A> tool, String source) {
        this.tool = tool;
        this.source = source;
        if (tool instanceof JsonTool json) {
            var given = new GivenSchema(json.schema());
            this.schema = given.json();
            this.reader = arguments -> tool.arguments().cast(new JsonTool.Arguments(given.read(arguments)));
        } else {
            RecordSchema<?> derived = DERIVED.get(tool.arguments());
            this.schema = derived.json();
            this.reader = arguments -> tool.arguments().cast(derived.read(arguments));
        }
        var definition = new ToolDefinition(tool.name(), tool.description(), Json.toMap(schema));
        this.info = new ToolInfo(definition, tool.direct(), tool.parallel());
    }

    public Tool<A> tool() {
        return tool;
    }

    public ToolInfo info() {
        return info;
    }

    /** The agent that this tool launches, if it is a launch tool. */
    public Optional<Agent> launches() {
        return tool instanceof LaunchTool launch ? Optional.of(launch.agent()) : Optional.empty();
    }

    /** Runs the tool if the arguments fit its schema. */
    public ToolResult call(ObjectNode arguments, ToolContext context) throws Exception {
        A valid;
        try {
            valid = reader.apply(arguments);
        } catch (ProblemException e) {
            return ToolResult.error("Bad arguments for " + tool.name() + ": " + e.getMessage()
                    + ". Nothing was run. Call it again with arguments that fit " + schema);
        }
        return tool.run(valid, context);
    }

    /** {@code agent}, {@code module}, or the name of its {@link dev.quarterdeck.api.ToolSource}. */
    public String source() {
        return source;
    }
}
