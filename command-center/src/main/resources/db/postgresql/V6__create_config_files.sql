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
