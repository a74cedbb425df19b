-- A budget of the run's own, beside the one in settings. Only a run at the top of its tree has one.
ALTER TABLE runs ADD COLUMN budget_tokens BIGINT;
ALTER TABLE runs ADD COLUMN budget_cost DOUBLE PRECISION;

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
    cause             TEXT             NOT NULL,
    due_at            BIGINT           NOT NULL,
    fired_at          BIGINT           NOT NULL,
    times             INTEGER          NOT NULL DEFAULT 1,
    state             TEXT             NOT NULL,
    reason            TEXT,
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
