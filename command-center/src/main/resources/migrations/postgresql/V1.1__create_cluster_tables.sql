-- One row. The workspace folder names it, so that neither is opened with a stranger by mistake.
CREATE TABLE database_identity (
    id TEXT PRIMARY KEY
);
INSERT INTO database_identity VALUES (gen_random_uuid()::text);

-- What a single server keeps in its config folder, byte for byte, by its path there.
CREATE TABLE config_files (
    path    TEXT PRIMARY KEY,
    content BYTEA NOT NULL
);

-- One row, from the moment at which the files were seeded. Every change raises the revision.
CREATE TABLE config_state (
    revision  BIGINT NOT NULL,
    seeded_at BIGINT NOT NULL
);

-- Raised on the root of a tree of launches each time that a node takes the tree. Every write of its runs checks it.
ALTER TABLE runs ADD COLUMN epoch BIGINT NOT NULL DEFAULT 0;

-- The number of each server process's newest transaction, from which it learns whether a commit that was cut off took.
CREATE TABLE last_commits (
    writer TEXT PRIMARY KEY,
    number BIGINT NOT NULL,
    time   BIGINT NOT NULL
);

-- The table that db-scheduler expects. It has a row for each unfinished tree of launches. The heartbeat has no index,
-- so that its frequent updates touch none.
CREATE TABLE scheduled_tasks (
    task_name            TEXT        NOT NULL,
    task_instance        TEXT        NOT NULL,
    task_data            BYTEA,
    execution_time       TIMESTAMPTZ NOT NULL,
    picked               BOOLEAN     NOT NULL,
    picked_by            TEXT,
    last_success         TIMESTAMPTZ,
    last_failure         TIMESTAMPTZ,
    consecutive_failures INTEGER,
    last_heartbeat       TIMESTAMPTZ,
    version              BIGINT      NOT NULL,
    priority             SMALLINT,
    PRIMARY KEY (task_name, task_instance)
);
CREATE INDEX scheduled_tasks_due ON scheduled_tasks (picked, execution_time);
