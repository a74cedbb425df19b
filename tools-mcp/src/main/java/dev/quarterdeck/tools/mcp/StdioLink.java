package dev.quarterdeck.tools.mcp;

import dev.quarterdeck.tools.mcp.ServerConfig.Program;
import io.modelcontextprotocol.json.TypeRef;
import io.modelcontextprotocol.spec.McpClientTransport;
import io.modelcontextprotocol.spec.McpSchema;
import io.modelcontextprotocol.spec.McpSchema.JSONRPCMessage;
import java.io.IOException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.Function;
import reactor.core.publisher.Mono;

/**
 * Messages as lines to and from a child process. The SDK's own transport passes on the whole environment, stops at the
 * first line that is no message, and leaves requests waiting when the process dies.
 */
final class StdioLink implements Link, McpClientTransport {

    private final ChildProcess process;
    private final Consumer<String> onEnd;

    /** A server that does not read must not block the caller, who has a timeout and can be stopped. */
    private final ExecutorService writer = Executors.newSingleThreadExecutor(
            Thread.ofPlatform().daemon().name("mcp-stdin").factory());

    StdioLink(Program program, ServerSecrets secrets, Consumer<String> onEnd) {
        this.process = new ChildProcess(program, secrets);
        this.onEnd = onEnd;
    }

    @Override
    public Mono<Void> connect(Function<Mono<JSONRPCMessage>, Mono<JSONRPCMessage>> handler) {
        return Mono.fromRunnable(() -> process.read(
                line -> {
                    try {
                        handler.apply(Mono.just(McpSchema.deserializeJsonRpcMessage(MAPPER, line)))
                                .block();
                    } catch (IOException | RuntimeException e) {
                        process.remember(line);
                    }
                },
                onEnd));
    }

    @Override
    public Mono<Void> sendMessage(JSONRPCMessage message) {
        return Mono.create(sent -> writer.execute(() -> {
            try {
                process.writeLine(MAPPER.writeValueAsBytes(message));
            } catch (IOException e) {
                // The process is ending, and the reader of its output is about to report why.
            }
            sent.success();
        }));
    }

    @Override
    public <T> T unmarshalFrom(Object data, TypeRef<T> type) {
        return MAPPER.convertValue(data, type);
    }

    @Override
    public McpClientTransport transport() {
        return this;
    }

    @Override
    public String explain(Throwable failure) {
        return "The exchange with it failed: " + failure.getMessage() + clues();
    }

    @Override
    public String clues() {
        return process.lastWords();
    }

    @Override
    public Mono<Void> closeGracefully() {
        return Mono.fromRunnable(this::close);
    }

    @Override
    public void close() {
        writer.shutdown();
        process.end();
    }
}
