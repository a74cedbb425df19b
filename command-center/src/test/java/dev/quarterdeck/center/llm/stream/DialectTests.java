package dev.quarterdeck.center.llm.stream;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quarterdeck.api.model.Reply;
import dev.quarterdeck.api.model.ToolCall;
import dev.quarterdeck.api.model.Usage;
import java.io.InputStream;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DialectTests {

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'reasoning_content':'a','reasoning':'a'};{'content':'b','reasoning':null}  | a     | b
            {'reasoning_details':[{'text':'a'},{'type':'s','summary':'b'}]}             | ab    | ``
            {'content':[{'thinking':[{'text':'a'}]},{'type':'text','text':'b'}]}        | a     | b
            {'content':' <reasoning>a</reasoning><reasoning> b</reasoning> c'}          | a b   | c
            {'content':'<think>a </thi'}                                                | a </thi | ``
            {'content':'Write <think>a</think>'}                                        | ``    | Write <think>a</think>
            {'content':' <thin'}                                                        | ``    | ` <thin`
            {'content':null,'refusal':'No'};{'refusal':'.'}                             | ``    | No.
            null;{};{'content':'a','tool_calls':null}                                   | ``    | a
            """)
    void reasoningAndTextAreToldApart(String deltas, String reasoning, String content) throws Exception {
        Reply reply = Streams.readDeltas(Stream.of(deltas.split(";")));

        assertThat(reply.reasoning()).isEqualTo(reasoning);
        assertThat(reply.content()).isEqualTo(content);
    }

    /** Each fragment is index,id,name,arguments; a dash leaves the field out. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            1,a,f,[;2,b,g,(;1,-,-,];2,,,)    | f[] g()
            -,a,f,{};-,b,f,{}                | f{} f{}
            -,,f,{};-,,g,;-,,h,{}            | f{} g h{}
            0,a,f,{};0,b,g,{;0,-,-,}         | f{} g{}
            0,-,f,{ };0,-,f,{ }              | f{ } f{ }
            0,a,f,{};1,a,g,{}                | f{} g{}
            -1,a,f,{;-1,a,f,}                | f{}
            0,a,f,{;0,b,-,}                  | f{}
            0,a,get_,;0,-,time,;0,-,-,{}     | get_time{}
            0,a,f,{};0,-,-,{ }               | f{ }
            0,a,f,{ };0,a,f,{ }              | f{ }
            0,a,f,{};1,,,                    | f{}
            """)
    void fragmentsJoinIntoCallsWithIdsOfTheirOwn(String fragments, String expected) throws Exception {
        List<ToolCall> calls = Streams.readDeltas(
                        Stream.of(fragments.split(";")).map(fragment -> {
                            String[] part = fragment.split(",", -1);
                            return ("{'tool_calls':[{'index':" + part[0] + ",'id':'" + part[1]
                                            + "','function':{'name':'" + part[2] + "','arguments':'" + part[3]
                                            + "'}}]}")
                                    .replaceAll("'-'|-(?=,)", "null");
                        }))
                .toolCalls();

        assertThat(calls.stream().map(call -> call.name() + call.arguments()).collect(Collectors.joining(" ")))
                .isEqualTo(expected);
        assertThat(calls)
                .extracting(ToolCall::id)
                .doesNotHaveDuplicates()
                .allMatch(id -> id.matches("[ab]|[a-z0-9]{9}"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "\uFEFFdata:{'choices':[{'delta':{'content':'hi'},'finish_reason':'stop'}]}",
                ": waiting\r\rdata: ping\r\rdata: {'choices':[{'delta':\rdata: {'content':'hi'}}]}\r\rdata: [DONE]",
                "data: {'choices':[{'delta':{'content':'h'}}]}\ndata: {'choices':[{'delta':{'content':'i'}}]}\ndata: [DONE]\n",
                "data: {'choices':[{'delta':{'content':'hi'}}]}\n\ndata: {'choices':[{'message':{'content':'hi'}}]}\n\ndata: [DONE]",
                "data:\ndata: {'choices':[{'delta':{'content':'hi'}}]}\n\ndata: [DONE]",
                "\n \n{\n 'error': null,\n 'choices': [{'message': {'content': '<think>a</think>hi'}}]\n}"
            })
    void anyFramingIsRead(String body) throws Exception {
        assertThat(Streams.read(body).content()).isEqualTo("hi");
    }

    @Test
    void aServerThatDoesNotStreamMayGiveArgumentsAsAnObject() throws Exception {
        Reply reply = Streams.read("{'choices':[{'message':{'content':'Adding.'}},{'finish_reason':'length','message':"
                + "{'tool_calls':[{'id':'a','function':{'name':'f','arguments':{'n':1}}}]}}]}");

        assertThat(reply.toolCalls()).containsExactly(new ToolCall("a", "f", "{\"n\":1}"));
        assertThat(reply.finishReason()).isEqualTo("length");
    }

    @Test
    void theLastUsageStandsAndReasoningInTheTotalIsBilled() throws Exception {
        Reply reply = Streams.read("""
                data: {'usage':{'prompt_tokens':5,'completion_tokens':1,'total_tokens':6}}

                data: {'usage':null,'x_vendor':{'usage':{'prompt_tokens':5,'completion_tokens':2,'total_tokens':9}}}

                data: [DONE]""");

        assertThat(reply.usage()).isEqualTo(new Usage(5, 2, 9, 4, false));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            aaaaaaaa                                              | false | a line of more than 16 MB
            data: {"choices":[{"delta":{"content":"%s"}}]}        | true  | more than 8000000 characters
            data: {"choices":[{"delta":{"tool_calls":[{"function":{"name":"f","arguments":"{}"}}]}}]} | true | 1000 tool calls
            """)
    void anEndlessReplyIsRefused(String unit, boolean lines, String limit) {
        InputStream endless = endless(unit.replace("%s", "a".repeat(9000)) + (lines ? "\n\n" : ""));

        assertThatThrownBy(() -> Streams.read(endless, Duration.ofMinutes(1))).hasMessageContaining(limit);
    }

    @Test
    void heartbeatsAloneDoNotKeepACallAliveForEver() {
        assertThatThrownBy(() -> Streams.read(endless(": alive\n\n"), Duration.ofMillis(10)))
                .hasMessageContaining("only heartbeats");
    }

    private static InputStream endless(String text) {
        byte[] unit = text.getBytes(UTF_8);
        return new InputStream() {
            private int position;

            @Override
            public int read() {
                return unit[position++ % unit.length];
            }

            @Override
            public int read(byte[] buffer, int offset, int length) {
                for (int i = 0; i < length; i++) {
                    buffer[offset + i] = (byte) read();
                }
                return length;
            }
        };
    }
}
