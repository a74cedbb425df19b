-- What modules keep for each user. A row without a profile is the user's as a whole.
CREATE TABLE user_records (
    user_name  TEXT NOT NULL,
    profile_id TEXT REFERENCES profiles ON DELETE CASCADE,
    shelf      TEXT NOT NULL,
    record_key TEXT NOT NULL,
    body       TEXT NOT NULL
);
CREATE UNIQUE INDEX user_records_by_key ON user_records (user_name, shelf, COALESCE(profile_id, ''), record_key);
