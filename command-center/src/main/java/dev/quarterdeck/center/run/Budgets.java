package dev.quarterdeck.center.run;

import dev.quarterdeck.api.RunStoppedException;
import dev.quarterdeck.api.host.Settings;
import dev.quarterdeck.api.model.Usage;
import dev.quarterdeck.center.quota.Quotas;
import dev.quarterdeck.center.settings.Limits;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Stops a tree of runs that has spent its budget or its user's quota, at the moment when one of them wants another model call. */
@Component
final class Budgets {

    /** One budget that a tree is held to. {@code source} goes before the name of its key in a message. */
    private record Ceiling(@Nullable Long tokens, @Nullable Double cost, String source, String remedy) {

        @Nullable
        String overrun(Usage spent) {
            if (tokens != null && spent.totalTokens() >= tokens) {
                return spent.totalTokens() + " tokens, and " + source + "budget_tokens is " + tokens;
            }
            if (cost != null && spent.cost() >= cost) {
                return plain(spent.cost()) + ", and " + source + "budget_cost is " + plain(cost);
            }
            return null;
        }

        LongStream tokensAllowed(Usage spent) {
            LongStream.Builder allowed = LongStream.builder();
            if (tokens != null) {
                allowed.add(tokens);
            }
            if (cost != null && spent.cost() > 0) {
                allowed.add((long) (cost / spent.cost() * spent.totalTokens()));
            }
            return allowed.build();
        }
    }

    private record Standing(Optional<String> quotaObstacle, Usage spent) {}

    private final Settings settings;
    private final RunStore runs;
    private final Quotas quotas;

    Budgets(Settings settings, RunStore runs, Quotas quotas) {
        this.settings = settings;
        this.runs = runs;
        this.quotas = quotas;
    }

    void requireRoom(Pass pass) {
        Run run = pass.journal().run();
        List<Ceiling> ceilings = ceilingsOf(run);
        if (ceilings.isEmpty() && !quotas.apply()) {
            return;
        }
        // Asked of the writer, for the same reason as in spent().
        Standing standing = pass.journal()
                .appender()
                .write(transaction -> new Standing(
                        quotas.apply()
                                ? quotas.obstacleToCall(
                                        run.sessionId(), pass.model().chosen())
                                : Optional.empty(),
                        ceilings.isEmpty() ? Usage.NONE : runs.usageOfTree(run)));
        if (standing.quotaObstacle().isPresent()) {
            pass.control().stopTree(run, standing.quotaObstacle().get());
            throw new RunStoppedException();
        }
        for (Ceiling ceiling : ceilings) {
            String overrun = ceiling.overrun(standing.spent());
            if (overrun != null) {
                pass.control()
                        .stopTree(
                                run,
                                "The budget is spent: this run and its agents have used " + overrun + ". "
                                        + ceiling.remedy());
                throw new RunStoppedException();
            }
        }
    }

    OptionalLong tokensLeft(Pass pass) {
        Usage spent = spent(pass);
        return ceilingsOf(pass.journal().run()).stream()
                .flatMapToLong(ceiling -> ceiling.tokensAllowed(spent))
                .map(tokens -> Math.max(0, tokens - spent.totalTokens()))
                .min();
    }

    private List<Ceiling> ceilingsOf(Run run) {
        var ceilings = new ArrayList<Ceiling>();
        runs.budgetOfTree(run)
                .ifPresent(own -> ceilings.add(new Ceiling(
                        own.tokens(),
                        own.cost(),
                        "its schedule's ",
                        "Send a message to go on, or raise the schedule's budget for its next runs.")));
        Limits limits = settings.get(Limits.SECTION);
        if (limits.budgetTokens() != null || limits.budgetCost() != null) {
            ceilings.add(new Ceiling(
                    limits.budgetTokens(),
                    limits.budgetCost(),
                    "limits.",
                    "Send a message to go on with a fresh budget, or raise it in Settings."));
        }
        return ceilings;
    }

    /** Read by the writer, so that it includes the replies whose records are still on their way. */
    private Usage spent(Pass pass) {
        return pass.journal()
                .appender()
                .write(transaction -> runs.usageOfTree(pass.journal().run()));
    }

    private static String plain(double cost) {
        return new BigDecimal(cost, new MathContext(4)).stripTrailingZeros().toPlainString();
    }
}
