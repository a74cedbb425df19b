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
