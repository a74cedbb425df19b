package dev.quarterdeck.center.account;

import com.fasterxml.jackson.annotation.JsonProperty;

/** Only an active account can be used. A waiting one came from the identity provider and is not approved yet. */
public enum AccountStatus {
    @JsonProperty("active")
    ACTIVE,
    @JsonProperty("disabled")
    DISABLED,
    @JsonProperty("waiting")
    WAITING
}
