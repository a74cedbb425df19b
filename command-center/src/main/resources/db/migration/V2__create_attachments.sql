-- A session with a row here works in a folder of the user's. Removing the row leaves that folder as it is.
CREATE TABLE workspace_attachments (
    session_id TEXT PRIMARY KEY REFERENCES sessions ON DELETE CASCADE,
    folder     TEXT NOT NULL
);
