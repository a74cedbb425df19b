package dev.quarterdeck.research;

import dev.quarterdeck.api.Resources;
import dev.quarterdeck.api.model.Reply;
import dev.quarterdeck.api.model.ToolDefinition;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import tools.jackson.core.JacksonException;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A tool that is never run: the model fills in its arguments, and they are the answer. */
enum Form {
    PLAN("plan_research", "Sets out the sub-questions and the searches for each.", "plan.md", """
            {"type": "object", "required": ["questions"], "properties": {"questions": {"type": "array", "items": {
              "type": "object", "required": ["question", "queries"], "properties": {
                "question": {"type": "string"},
                "queries": {"type": "array", "items": {"type": "string"}}}}}}}"""),
    FINDINGS("record_findings", "Records what one source says about the request.", "findings.md", """
            {"type": "object", "required": ["findings"], "properties": {"findings": {"type": "array", "items": {
              "type": "object", "required": ["claim", "quote"], "properties": {
                "claim": {"type": "string", "description": "One fact, in your own words."},
                "quote": {"type": "string", "description": "The source's words, copied exactly."}}}}}}"""),
    COVERAGE("assess_coverage", "Says whether the findings suffice, and what else to search for.", "coverage.md", """
            {"type": "object", "required": ["complete", "follow_up_queries"], "properties": {
              "complete": {"type": "boolean"},
              "follow_up_queries": {"type": "array", "items": {"type": "string"}}}}""");

    private final String tool;
    private final String description;
    private final String instructions;
    private final String schema;

    Form(String tool, String description, String instructionsFile, String schema) {
        this.tool = tool;
        this.description = description;
        this.instructions = Resources.read(Form.class, instructionsFile);
        this.schema = schema;
    }

    String instructions() {
        return instructions;
    }

    ToolDefinition definition() {
        return new ToolDefinition(
                tool, description, JsonMapper.shared().readValue(schema, new TypeReference<Map<String, Object>>() {}));
    }

    /**
     * The items of a list among the arguments; empty if the reply has no such list. Some models make a call for each
     * item, send the list as a string, or write the arguments as their text.
     */
    Optional<List<JsonNode>> items(Reply reply, String field) {
        List<JsonNode> lists = arguments(reply)
                .map(arguments -> arguments.path(field))
                .map(list -> list.isString() ? parse(list.asString()) : list)
                .filter(JsonNode::isArray)
                .toList();
        return lists.isEmpty()
                ? Optional.empty()
                : Optional.of(lists.stream().flatMap(JsonNode::valueStream).toList());
    }

    Stream<JsonNode> arguments(Reply reply) {
        if (reply.toolCalls().isEmpty()) {
            String text = reply.content();
            int start = Math.max(0, text.indexOf('{'));
            return Stream.of(parse(text.substring(start, Math.max(start, text.lastIndexOf('}') + 1))));
        }
        return reply.toolCalls().stream()
                .filter(call -> call.name().equals(tool))
                .map(call -> parse(call.arguments()));
    }

    /** Empty for anything but a string. */
    static String text(JsonNode value) {
        return value.isString() ? value.asString().strip() : "";
    }

    private static JsonNode parse(String json) {
        try {
            return JsonMapper.shared().readTree(json);
        } catch (JacksonException malformed) {
            return JsonMapper.shared().missingNode();
        }
    }
}
