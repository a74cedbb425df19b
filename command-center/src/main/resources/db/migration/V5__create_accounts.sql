-- Times are milliseconds since 1970. Issuer and subject are set for an account of an identity provider.
CREATE TABLE accounts (
    id            TEXT PRIMARY KEY,
    name          TEXT NOT NULL,
    folded_name   TEXT NOT NULL UNIQUE,
    administrator INTEGER NOT NULL,
    status        TEXT NOT NULL,
    password_hash TEXT,
    issuer        TEXT,
    subject       TEXT,
    created_at    BIGINT NOT NULL,
    UNIQUE (issuer, subject)
);

-- Keys and cookies. Each is 256 random bits, of which only the SHA-256 is kept.
CREATE TABLE tokens (
    id         TEXT PRIMARY KEY,
    hash       TEXT NOT NULL UNIQUE,
    account_id TEXT NOT NULL REFERENCES accounts ON DELETE CASCADE,
    kind       TEXT NOT NULL,
    label      TEXT NOT NULL,
    created_at BIGINT NOT NULL,
    used_at    BIGINT,
    expires_at BIGINT NOT NULL
);
CREATE INDEX tokens_by_account ON tokens (account_id, kind);

CREATE TABLE attempts (
    source     TEXT PRIMARY KEY,
    made       INTEGER NOT NULL,
    expires_at BIGINT NOT NULL
);
CREATE INDEX attempts_by_expiry ON attempts (expires_at);

-- Sign-ins that are away at the identity provider.
CREATE TABLE oidc_visits (
    state_hash   TEXT PRIMARY KEY,
    nonce        TEXT NOT NULL,
    verifier     TEXT NOT NULL,
    redirect_uri TEXT NOT NULL,
    expires_at   BIGINT NOT NULL
);

CREATE TABLE access_facts (
    name TEXT PRIMARY KEY,
    fact TEXT NOT NULL
);
