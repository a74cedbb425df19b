import { useEffect, useState } from "react";
import type { AccessStatus } from "../api/generated";
import { serverUrl } from "../api/http";
import { Button } from "../ui/Button";
import { TextField } from "../ui/fields";
import { Notice } from "../ui/Notice";
import { useAction } from "../ui/useAction";
import { Doorway } from "./Doorway";
import { signIn, useAccess } from "./status";
import { lastUser } from "./traces";

/** How a visit to the identity provider can end without a sign-in. */
const OUTCOMES = new Map([
  ["waiting", "Your account is waiting for an administrator's approval. Sign in again once you have it."],
  ["disabled", "This account is disabled. Ask an administrator."],
  ["denied", "The identity provider did not sign you in."],
  ["expired", "That sign-in took too long, or began in another browser. Try again."],
  ["failed", "Signing in through the identity provider failed. The server's log has the cause."],
]);

function arrivalNote(): string | undefined {
  const outcome = OUTCOMES.get(new URLSearchParams(location.search).get("sign_in") ?? "");
  return outcome ?? (lastUser() ? "Your sign-in has ended. Your drafts are kept." : undefined);
}

export function SignIn({ status: { multi_user, provider } }: { status: AccessStatus }) {
  const [name, setName] = useState("");
  const [password, setPassword] = useState("");
  const [note] = useState(arrivalNote);
  useEffect(() => history.replaceState(null, "", location.pathname + location.hash), []);
  const { submit, busy, error } = useAction(async () => {
    await signIn(name, password);
    const { status, error } = useAccess.getState();
    if (!status?.account && lastUser() === null)
      throw new Error(error ?? "The browser did not keep the sign-in. Allow cookies for this site.");
  });
  return (
    <Doorway title="Sign in to Quarterdeck" onSubmit={submit}>
      {note && !error && <Notice>{note}</Notice>}
      {provider && (
        <a className="button" href={serverUrl("/api/access/oidc")}>
          <span className="truncate">Continue with {provider}</span>
        </a>
      )}
      {multi_user && (
        <TextField
          label="Name"
          autoComplete="username"
          autoCapitalize="none"
          autoFocus
          required
          value={name}
          onChange={setName}
        />
      )}
      <TextField
        label={multi_user ? "Password" : "Password or API key"}
        type="password"
        autoComplete="current-password"
        autoFocus={!multi_user}
        required
        value={password}
        onChange={setPassword}
      />
      {error && <Notice tone="error">{error}</Notice>}
      <Button type="submit" variant="primary" disabled={busy}>
        Sign in
      </Button>
      <details className="meta">
        <summary>No password, or forgot it?</summary>
        {multi_user && <p>An administrator can give you a new one.</p>}
        <p>
          If you run this server, sign in with the {multi_user && "name and "}key that it printed when it
          started, or start it once with <code>--reset-password</code>.
        </p>
      </details>
    </Doorway>
  );
}
