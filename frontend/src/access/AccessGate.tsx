import { lazy, type ReactNode, Suspense, useState } from "react";
import { LoadFailure, Loading } from "../ui/Notice";
import { loadAccess, useAccess } from "./status";

const SignIn = lazy(async () => ({ default: (await import("./SignIn")).SignIn }));
const FirstPassword = lazy(async () => ({ default: (await import("./FirstPassword")).FirstPassword }));

/** Shows its children only to someone whom the server lets in. */
export function AccessGate({ children }: { children: ReactNode }) {
  const { status, error } = useAccess();
  const [postponed, setPostponed] = useState(false);
  if (status?.account && (postponed || !status.needs_password)) return children;
  return (
    <main className="app">
      <Suspense>
        {status?.account ? (
          <FirstPassword
            account={status.account}
            named={status.multi_user}
            onLater={() => setPostponed(true)}
          />
        ) : status ? (
          <SignIn status={status} />
        ) : error ? (
          <LoadFailure what="Quarterdeck" message={error} retry={loadAccess} />
        ) : (
          <Loading what="Quarterdeck" />
        )}
      </Suspense>
    </main>
  );
}
