package dev.quarterdeck.web.agent;

import static java.util.Objects.requireNonNullElse;

import dev.quarterdeck.api.Description;
import dev.quarterdeck.api.Tool;
import dev.quarterdeck.api.ToolContext;
import dev.quarterdeck.api.ToolResult;
import dev.quarterdeck.internal.Surrogates;
import dev.quarterdeck.web.Page;
import dev.quarterdeck.web.PageReader;
import dev.quarterdeck.web.Untrusted;
import org.jspecify.annotations.Nullable;

/** Reads a web page, a part at a time. */
final class ReadUrlTool implements Tool<ReadUrlTool.Arguments> {
    private static final int PART_CHARS = 30_000;
    /** An address that is longer would crowd the text out of a small window. */
    private static final int SHOWN_URL_CHARS = 500;

    private final PageReader reader;

    record Arguments(
            @Description("An http or https address.") String url,

            @Description("The character to start at, as named at the end of the part before.") @Nullable
            Integer offset) {}

    ReadUrlTool(PageReader reader) {
        this.reader = reader;
    }

    @Override
    public String name() {
        return "read_url";
    }

    @Override
    public String description() {
        return "Reads the main content of a web page as Markdown, with its links, tables and code. Also reads PDF, JSON"
                + " and plain text. A long page comes in parts. It runs no JavaScript and cannot log in. "
                + Untrusted.NOTICE;
    }

    @Override
    public Class<Arguments> arguments() {
        return Arguments.class;
    }

    @Override
    public boolean parallel() {
        return true;
    }

    @Override
    public boolean safeToRepeat() {
        return true;
    }

    @Override
    public ToolResult run(Arguments arguments, ToolContext context) throws InterruptedException {
        Page page = reader.read(arguments.url());
        String text = page.markdown();
        int offset = requireNonNullElse(arguments.offset(), 0);
        if (offset < 0 || offset >= text.length()) {
            return ToolResult.error("The offset must be from 0 to " + (text.length() - 1) + " for this page.");
        }
        int start = Surrogates.cutAt(text, offset);
        int end = fittingEnd(page, start, context);
        return ToolResult.of(describe(page, start, end))
                .withDetail("url", page.url())
                .withDetail("title", page.title())
                .withDetail("markdown", text.substring(start, end))
                .withDetail("offset", start)
                .withDetail("total_chars", text.length());
    }

    /** Shortens the part until the result fits, since the host would otherwise cut out its middle. */
    private static int fittingEnd(Page page, int start, ToolContext context) {
        int length = Math.min(PART_CHARS, page.markdown().length() - start);
        while (true) {
            int end = Surrogates.cutAt(page.markdown(), start + length);
            String result = describe(page, start, end);
            int excess = result.length() - context.roomFor(result);
            if (excess <= 0 || length < 4) {
                return end;
            }
            length = Math.max(length / 2, length - excess);
        }
    }

    private static String describe(Page page, int start, int end) {
        String url =
                page.url().length() > SHOWN_URL_CHARS ? page.url().substring(0, SHOWN_URL_CHARS) + "…" : page.url();
        String part = Untrusted.wrap("Title: " + page.title() + "\nURL: " + url + "\n\n"
                + page.markdown().substring(start, end));
        int left = page.markdown().length() - end;
        return left == 0 ? part : part + "\n[" + left + " characters remain. Read on with offset " + end + ".]";
    }
}
