package dev.quarterdeck.center.snapshot;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.center.config.ServerOptions;
import dev.quarterdeck.center.snapshot.hub.HubBucket;
import java.time.Duration;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What the environment says of the bucket. */
record BucketSettings(HubBucket bucket, Duration interval) {

    private static final Pattern ID =
            Pattern.compile("(?:hf://buckets/|https://huggingface\\.co/buckets/)?(\\w[\\w.-]*/\\w[\\w.-]*)/?");

    static BucketSettings of(ServerOptions options) {
        Matcher id = ID.matcher(options.variable("HF_BUCKET"));
        if (!id.matches()) {
            // Not quoted, since it might be the token in the wrong variable.
            throw ProblemException.invalid("HF_BUCKET must name a bucket as namespace/name.");
        }
        String token = options.variable("HF_BUCKET_TOKEN");
        if (!token.matches("\\p{Graph}+")) {
            throw ProblemException.invalid("HF_BUCKET needs HF_BUCKET_TOKEN: a Hugging Face token that may write to the"
                    + " bucket, with no spaces in it.");
        }
        String seconds = options.variable("QUARTERDECK_SYNC_SECONDS");
        if (!seconds.matches("([1-9]\\d{0,5})?")) {
            throw ProblemException.invalid(
                    "QUARTERDECK_SYNC_SECONDS must be a number from 1 to 999999, not \"" + seconds + "\".");
        }
        String endpoint = options.variable("HF_ENDPOINT");
        return new BucketSettings(
                new HubBucket(
                        endpoint.isEmpty() ? "https://huggingface.co" : endpoint,
                        id.group(1),
                        token,
                        Duration.ofSeconds(1)),
                Duration.ofSeconds(seconds.isEmpty() ? 300 : Long.parseLong(seconds)));
    }
}
