package dev.quarterdeck.center.quota;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonAnySetter;
import dev.quarterdeck.api.ProblemException;
import org.jspecify.annotations.Nullable;

/**
 * One user's limits. Null is no limit.
 *
 * @param runs under way at once, not counting those that they launch
 * @param tokens in a period
 * @param cost in a period, by the models' prices
 */
record Quota(
        @Nullable Integer runs,
        @Nullable Long tokens,
        @Nullable Double cost,
        QuotaPeriod period,
        @Nullable Integer diskMb) {

    static final Quota STANDARD = new Quota(8, 50_000_000L, null, QuotaPeriod.MONTH, 10_000);
    static final Quota NONE = new Quota(null, null, null, QuotaPeriod.MONTH, null);

    Quota {
        period = requireNonNullElse(period, QuotaPeriod.MONTH);
        requireAmount("runs", runs);
        requireAmount("tokens", tokens);
        requireAmount("cost", cost);
        requireAmount("disk_mb", diskMb);
    }

    /** A misspelt limit must not pass for no limit. */
    @JsonAnySetter
    @SuppressWarnings("DoNotCallSuggester") // Jackson calls it.
    void refuseUnknown(String field, @Nullable Object value) {
        throw ProblemException.invalid(
                "A quota has no field " + field + ". Its fields are runs, tokens, cost, period and disk_mb.");
    }

    private static void requireAmount(String key, @Nullable Number value) {
        if (value != null && (value.doubleValue() < 0 || !Double.isFinite(value.doubleValue()))) {
            throw new IllegalArgumentException(key + " must be 0 or more, or null for no limit, not " + value + ".");
        }
    }
}
