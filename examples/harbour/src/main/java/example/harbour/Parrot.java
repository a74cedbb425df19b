package example.harbour;

import dev.quarterdeck.api.Plugin;
import java.util.List;
import org.springframework.ai.chat.messages.AssistantMessage;
import org.springframework.ai.chat.model.ChatModel;
import org.springframework.ai.chat.model.ChatResponse;
import org.springframework.ai.chat.model.Generation;
import org.springframework.ai.chat.prompt.Prompt;
import reactor.core.publisher.Flux;

@Plugin
public class Parrot implements ChatModel {

    @Override
    public ChatResponse call(Prompt prompt) {
        var answer = new AssistantMessage("Squawk! " + prompt.getUserMessage().getText());
        return new ChatResponse(List.of(new Generation(answer)));
    }

    @Override
    public Flux<ChatResponse> stream(Prompt prompt) {
        return Flux.just(call(prompt));
    }
}
