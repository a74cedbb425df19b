package dev.quarterdeck.center.profile;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonAnySetter;
import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.api.host.ProfileAccess.MemoryMode;
import dev.quarterdeck.internal.Phrases;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A whole profile as a user sends it. What is left out takes its default. */
record ProfileDraft(
        @Nullable String name,
        @Nullable String description,
        @Nullable String instructions,
        @Nullable Map<String, @Nullable String> assignments,
        @Nullable List<@Nullable String> tools,
        @Nullable MemoryMode memory) {

    private static final int MAX_NAME = 100;
    private static final int MAX_LINE = 200;
    private static final int MAX_INSTRUCTIONS = 50_000;
    private static final int MAX_ASSIGNMENTS = 500;
    private static final int MAX_TOOLS = 2_000;

    /** Matching backtracks at each star. */
    private static final int MAX_STARS = 3;

    private static final Pattern AGENT = Pattern.compile("[a-z0-9_]{1,64}");
    private static final Pattern TOOL = Pattern.compile("[A-Za-z0-9_*-]{1,64}");

    /** A misspelt {@code tools} must not pass for no limit. The id lets a profile be sent back as it was read. */
    @JsonAnySetter
    void refuseUnknown(String field, @Nullable Object value) {
        if (!field.equals("id")) {
            throw ProblemException.invalid("A profile has no field " + field
                    + ". Its fields are name, description, instructions, assignments, tools and memory.");
        }
    }

    /**
     * Refuses what is malformed. Agents, models and tools need not exist: they come and go, and a profile that names
     * one must still be editable.
     */
    Profile toProfile(String id) {
        String title = line("name", name, MAX_NAME);
        if (title.isEmpty()) {
            throw ProblemException.invalid("A profile's name is missing or blank. Give it one.");
        }
        return new Profile(
                id,
                title,
                line("description", description, MAX_LINE),
                within("instructions", instructions, MAX_INSTRUCTIONS)
                        .replace("\r\n", "\n")
                        .strip(),
                checkedAssignments(),
                checkedTools(),
                requireNonNullElse(memory, MemoryMode.SHARED));
    }

    private Map<String, String> checkedAssignments() {
        var checked = new TreeMap<String, String>();
        if (assignments == null) {
            return checked;
        }
        requireAtMost("assignments", assignments.size(), MAX_ASSIGNMENTS);
        assignments.forEach((agent, model) -> {
            if (!AGENT.matcher(within("A key in assignments", agent, MAX_LINE)).matches()) {
                throw ProblemException.invalid("'" + agent + "' in assignments is neither default nor an agent's key,"
                        + " which has lower-case letters, digits and underscores. GET /api/agents lists them.");
            }
            String chosen = line("assignments." + agent, model, MAX_LINE);
            if (!chosen.isEmpty()) {
                checked.put(agent, chosen);
            }
        });
        return checked;
    }

    private @Nullable List<String> checkedTools() {
        if (tools == null) {
            return null;
        }
        requireAtMost("tools", tools.size(), MAX_TOOLS);
        return tools.stream()
                .map(tool -> line("A name in tools", tool, MAX_LINE))
                .filter(tool -> !tool.isEmpty())
                .map(ProfileDraft::requireTool)
                .distinct()
                .toList();
    }

    private static String requireTool(String tool) {
        if (!TOOL.matcher(tool).matches() || tool.chars().filter(c -> c == '*').count() > MAX_STARS) {
            throw ProblemException.invalid("'" + tool + "' in tools is not a tool's name. Use up to 64 letters, digits,"
                    + " underscores and hyphens, with at most " + MAX_STARS + " stars for any text.");
        }
        return tool;
    }

    private static void requireAtMost(String field, int size, int limit) {
        if (size > limit) {
            throw ProblemException.invalid(field + " has more than " + limit + " entries. Remove some.");
        }
    }

    private static String line(String field, @Nullable String text, int limit) {
        return Phrases.oneLine(within(field, text, limit));
    }

    private static String within(String field, @Nullable String text, int limit) {
        if (text != null && text.length() > limit) {
            throw ProblemException.invalid(field + " is longer than " + limit + " characters. Shorten it.");
        }
        return requireNonNullElse(text, "");
    }
}
