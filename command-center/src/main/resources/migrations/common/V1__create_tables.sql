-- Only SQL that both SQLite and PostgreSQL accept. Times are milliseconds since 1970.

CREATE TABLE projects (
    id          TEXT PRIMARY KEY,
    user_name   TEXT   NOT NULL DEFAULT 'owner',
    name        TEXT   NOT NULL,
    search_name TEXT   NOT NULL,
    color       TEXT   NOT NULL,
    created_at  BIGINT NOT NULL
);

CREATE TABLE profiles (
    id        TEXT PRIMARY KEY,
    user_name TEXT NOT NULL,
    -- The name in the form that is compared.
    name_key  TEXT NOT NULL,
    body      TEXT NOT NULL,
    UNIQUE (user_name, name_key)
);

CREATE TABLE sessions (
    id              TEXT PRIMARY KEY,
    -- Never changes. The default is the one user of a server without accounts, who is the first administrator of one with.
    user_name       TEXT    NOT NULL DEFAULT 'owner',
    name            TEXT,
    search_name     TEXT,
    status          TEXT    NOT NULL,
    model           TEXT,
    hitl_mode       TEXT    NOT NULL,
    message_count   INTEGER NOT NULL DEFAULT 0,
    created_at      BIGINT  NOT NULL,
    updated_at      BIGINT  NOT NULL,
    pinned          BOOLEAN NOT NULL DEFAULT FALSE,
    project_id      TEXT REFERENCES projects ON DELETE SET NULL,
    profile_id      TEXT REFERENCES profiles ON DELETE SET NULL,
    -- How the last run ended, until someone has looked.
    unseen          TEXT,
    -- The highest figure number that a clearing has removed. It is never given out again.
    cleared_figures INTEGER NOT NULL DEFAULT 0,
    -- Set while the session is in the trash; 0 while it is being removed for good, -1 while it is being imported.
    deleted_at      BIGINT
);
-- Holds all that the list sorts and filters by, so that a late page skips index entries and reads no row.
CREATE INDEX sessions_in_order ON sessions (user_name, pinned, updated_at, id, status, project_id, deleted_at)
    WHERE deleted_at IS NULL;
CREATE INDEX sessions_by_user ON sessions (user_name);
CREATE INDEX sessions_unseen ON sessions (user_name, deleted_at) WHERE unseen IS NOT NULL;
CREATE INDEX sessions_in_trash ON sessions (deleted_at) WHERE deleted_at IS NOT NULL;
CREATE INDEX sessions_in_users_trash ON sessions (user_name, deleted_at) WHERE deleted_at IS NOT NULL;
CREATE INDEX sessions_by_project ON sessions (project_id, user_name, pinned, updated_at, id)
    WHERE project_id IS NOT NULL;

-- One row at most: the latest updated_at of any session that was removed for good, by which a sync tells that from an
-- older database.
CREATE TABLE purges (
    id              INTEGER PRIMARY KEY,
    latest_activity BIGINT NOT NULL
);

-- The log. Rows are only added, until their session is cleared or deleted.
CREATE TABLE events (
    session_id TEXT   NOT NULL REFERENCES sessions ON DELETE CASCADE,
    seq        BIGINT NOT NULL,
    tab        TEXT   NOT NULL,
    run        TEXT,
    type       TEXT   NOT NULL,
    step       TEXT,
    time       BIGINT NOT NULL,
    body       TEXT   NOT NULL,
    PRIMARY KEY (session_id, seq)
);
CREATE INDEX events_by_type ON events (session_id, tab, type, seq);

-- Lookup tables, written in the same transaction as the event that changes them.

CREATE TABLE tabs (
    session_id   TEXT    NOT NULL REFERENCES sessions ON DELETE CASCADE,
    id           TEXT    NOT NULL,
    ordinal      INTEGER NOT NULL,
    agent_type   TEXT    NOT NULL,
    title        TEXT    NOT NULL,
    parent       TEXT,
    task_id      TEXT,
    model        TEXT,
    forked_tab   TEXT,
    forked_call  INTEGER,
    status       TEXT    NOT NULL,
    run          TEXT,
    outcome      TEXT,
    read_through BIGINT  NOT NULL DEFAULT 0,
    PRIMARY KEY (session_id, id)
);
CREATE INDEX tabs_busy ON tabs (session_id, status) WHERE status <> 'IDLE';

CREATE TABLE runs (
    id                TEXT PRIMARY KEY,
    session_id        TEXT             NOT NULL REFERENCES sessions ON DELETE CASCADE,
    tab               TEXT             NOT NULL,
    parent            TEXT,
    root              TEXT             NOT NULL,
    depth             INTEGER          NOT NULL,
    after_seq         BIGINT           NOT NULL,
    ended             BOOLEAN          NOT NULL DEFAULT FALSE,
    stop_reason       TEXT,
    stalled_restarts  INTEGER          NOT NULL DEFAULT 0,
    steps_at_restart  INTEGER          NOT NULL DEFAULT 0,
    prompt_tokens     BIGINT           NOT NULL DEFAULT 0,
    completion_tokens BIGINT           NOT NULL DEFAULT 0,
    total_tokens      BIGINT           NOT NULL DEFAULT 0,
    cost              DOUBLE PRECISION NOT NULL DEFAULT 0,
    estimated         BOOLEAN          NOT NULL DEFAULT FALSE,
    -- A budget of the run's own, beside the one in settings. Only a run at the top of its tree has one.
    budget_tokens     BIGINT,
    budget_cost       DOUBLE PRECISION
);
CREATE INDEX runs_by_session ON runs (session_id, ended);
CREATE INDEX runs_unfinished ON runs (id) WHERE NOT ended;

-- A question's row stays after it is closed, so that a used token is told apart from an unknown one.
CREATE TABLE questions (
    token      TEXT PRIMARY KEY,
    session_id TEXT   NOT NULL REFERENCES sessions ON DELETE CASCADE,
    run        TEXT   NOT NULL,
    seq        BIGINT NOT NULL,
    closed_by  TEXT
);
CREATE INDEX questions_by_session ON questions (session_id, run);
CREATE INDEX questions_open ON questions (token) WHERE closed_by IS NULL;

-- Messages and results in the form that a search compares, like sessions.search_name.
CREATE TABLE search_texts (
    session_id TEXT   NOT NULL REFERENCES sessions ON DELETE CASCADE,
    seq        BIGINT NOT NULL,
    text       TEXT   NOT NULL,
    PRIMARY KEY (session_id, seq)
);

-- A permission without a session holds in all of them.
CREATE TABLE permissions (
    id         TEXT PRIMARY KEY,
    user_name  TEXT   NOT NULL,
    tool       TEXT   NOT NULL,
    session_id TEXT REFERENCES sessions ON DELETE CASCADE,
    created_at BIGINT NOT NULL
);
CREATE INDEX permissions_by_session ON permissions (session_id);

-- Content that events name instead of repeating.

CREATE TABLE figures (
    session_id TEXT    NOT NULL REFERENCES sessions ON DELETE CASCADE,
    number     INTEGER NOT NULL,
    mime       TEXT    NOT NULL,
    hash       TEXT    NOT NULL,
    PRIMARY KEY (session_id, number)
);

-- Each part's hash covers its parent's, so one hash names a whole list of messages.
CREATE TABLE request_parts (
    session_id TEXT NOT NULL REFERENCES sessions ON DELETE CASCADE,
    hash       TEXT NOT NULL,
    parent     TEXT,
    body       TEXT NOT NULL,
    PRIMARY KEY (session_id, hash)
);

CREATE TABLE requests (
    session_id  TEXT    NOT NULL REFERENCES sessions ON DELETE CASCADE,
    tab         TEXT    NOT NULL,
    call_number INTEGER NOT NULL,
    seq         BIGINT  NOT NULL,
    envelope    TEXT    NOT NULL,
    head        TEXT,
    tail        TEXT,
    PRIMARY KEY (session_id, tab, call_number)
);

-- A user's own limits. The row with an empty name holds the defaults.
CREATE TABLE quotas (
    user_name TEXT PRIMARY KEY,
    body      TEXT NOT NULL
);

-- What each user's model calls used, by day in UTC. It names no session, so that deleting one gives nothing back.
CREATE TABLE spending (
    user_name TEXT             NOT NULL,
    epoch_day BIGINT           NOT NULL,
    tokens    BIGINT           NOT NULL,
    cost      DOUBLE PRECISION NOT NULL,
    PRIMARY KEY (user_name, epoch_day)
);

-- A session with a row here works in a folder of the user's. Removing the row leaves that folder as it is.
CREATE TABLE workspace_attachments (
    session_id TEXT PRIMARY KEY REFERENCES sessions ON DELETE CASCADE,
    folder     TEXT NOT NULL
);

-- What modules keep for each user. A row without a profile is the user's as a whole.
CREATE TABLE user_records (
    user_name  TEXT NOT NULL,
    profile_id TEXT REFERENCES profiles ON DELETE CASCADE,
    shelf      TEXT NOT NULL,
    record_key TEXT NOT NULL,
    body       TEXT NOT NULL
);
CREATE UNIQUE INDEX user_records_by_key ON user_records (user_name, shelf, COALESCE(profile_id, ''), record_key);

CREATE TABLE schedules (
    id            TEXT PRIMARY KEY,
    user_name     TEXT             NOT NULL,
    name          TEXT             NOT NULL,
    instruction   TEXT             NOT NULL,
    cron          TEXT             NOT NULL,
    time_zone     TEXT             NOT NULL,
    agent_type    TEXT             NOT NULL,
    model         TEXT,
    profile_id    TEXT,
    budget_tokens BIGINT           NOT NULL,
    budget_cost   DOUBLE PRECISION NOT NULL,
    -- Null while it is paused.
    next_at       BIGINT,
    -- Raised by every edit and firing, each of which requires the value that it read.
    version       BIGINT           NOT NULL,
    created_at    BIGINT           NOT NULL
);
CREATE INDEX schedules_by_user ON schedules (user_name, created_at);
CREATE INDEX schedules_by_time ON schedules (next_at) WHERE next_at IS NOT NULL;

-- Outcome and usage are copied here when the run ends, so that they outlast its session.
CREATE TABLE schedule_firings (
    schedule_id       TEXT             NOT NULL REFERENCES schedules ON DELETE CASCADE,
    -- The schedule's version before the firing, which no second firing can share.
    version           BIGINT           NOT NULL,
    trigger           TEXT             NOT NULL,
    due_at            BIGINT           NOT NULL,
    fired_at          BIGINT           NOT NULL,
    times             INTEGER          NOT NULL DEFAULT 1,
    state             TEXT             NOT NULL,
    cause             TEXT,
    session_id        TEXT,
    run               TEXT,
    prompt_tokens     BIGINT           NOT NULL DEFAULT 0,
    completion_tokens BIGINT           NOT NULL DEFAULT 0,
    total_tokens      BIGINT           NOT NULL DEFAULT 0,
    cost              DOUBLE PRECISION NOT NULL DEFAULT 0,
    estimated         BOOLEAN          NOT NULL DEFAULT FALSE,
    PRIMARY KEY (schedule_id, version)
);
CREATE INDEX schedule_firings_by_run ON schedule_firings (run);

-- Issuer and subject are set for an account of an identity provider.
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

-- Which node holds a session's kernels, and the calls on their way to it. Empty on SQLite.

CREATE TABLE session_homes (
    session_id TEXT PRIMARY KEY REFERENCES sessions ON DELETE CASCADE,
    node       TEXT   NOT NULL,
    -- Higher each time that a node becomes the home.
    tenure     BIGINT NOT NULL,
    -- A JSON object of the counts that the home shares.
    counts     TEXT   NOT NULL DEFAULT '{}'
);
CREATE INDEX session_homes_by_node ON session_homes (node);

CREATE TABLE home_calls (
    id          TEXT PRIMARY KEY,
    caller      TEXT    NOT NULL,
    callee      TEXT    NOT NULL,
    session_id  TEXT    NOT NULL,
    tenure      BIGINT  NOT NULL,
    operation   TEXT    NOT NULL,
    request     TEXT    NOT NULL,
    -- Set before the operation begins. Only a call that was never taken may be sent to another node.
    taken       BOOLEAN NOT NULL DEFAULT FALSE,
    interrupted BOOLEAN NOT NULL DEFAULT FALSE
);

CREATE TABLE home_replies (
    call_id TEXT    NOT NULL REFERENCES home_calls ON DELETE CASCADE,
    seq     INTEGER NOT NULL,
    body    TEXT    NOT NULL,
    PRIMARY KEY (call_id, seq)
);
