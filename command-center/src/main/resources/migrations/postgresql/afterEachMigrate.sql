-- SQLite orders text by its bytes, and knows no collation of this name. This gives every text column the same order
-- here, whatever the database's locale, and keeps the indexes valid across upgrades of the system's locale data.
DO $$
DECLARE
    change TEXT;
BEGIN
    FOR change IN
        SELECT format('ALTER TABLE %s %s', c.oid::regclass,
                      string_agg(format('ALTER %I TYPE TEXT COLLATE "C"', a.attname), ', '))
        FROM pg_class c
        JOIN pg_namespace n ON n.oid = c.relnamespace
        JOIN pg_attribute a ON a.attrelid = c.oid
        JOIN pg_collation o ON o.oid = a.attcollation
        WHERE n.nspname = current_schema() AND c.relkind = 'r' AND c.relname <> 'flyway_schema_history'
          AND pg_has_role(c.relowner, 'USAGE') AND a.atttypid = 'text'::regtype AND o.collname = 'default'
        GROUP BY c.oid
    LOOP
        EXECUTE change;
    END LOOP;
END $$;
