package dev.quarterdeck.tools.mcp;

import io.modelcontextprotocol.json.McpJsonMapper;
import io.modelcontextprotocol.json.jackson3.JacksonMcpJsonMapper;
import io.modelcontextprotocol.spec.McpClientTransport;

/** A transport of the SDK, with what is needed to explain its failures. */
interface Link {

    McpJsonMapper MAPPER = new JacksonMcpJsonMapper(Json.MAPPER);

    McpClientTransport transport();

    /** Says in a sentence or two why a request failed. */
    String explain(Throwable failure) throws InterruptedException;

    /** What may tell why the server does not answer; empty, or starting with a space. */
    default String clues() {
        return "";
    }

    /** Returns within about a second. */
    void close();
}
