/** What the server gives in place of a folder when its configuration is in PostgreSQL. */
const DATABASE = "the database";

export function KeptIn({ folder }: { folder: string }) {
  if (folder === DATABASE) return "Kept in the database, which all nodes share.";
  return (
    <>
      Kept in <code>{folder}</code>, where you can also edit them.
    </>
  );
}
