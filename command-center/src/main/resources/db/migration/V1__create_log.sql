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
CREATE INDEX sessions_unseen ON sessions (id) WHERE unseen IS NOT NULL;
CREATE INDEX sessions_in_trash ON sessions (deleted_at) WHERE deleted_at IS NOT NULL;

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
    estimated         BOOLEAN          NOT NULL DEFAULT FALSE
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
