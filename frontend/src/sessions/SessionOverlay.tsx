import { lazy, Suspense } from "react";
import { useSessionDialog } from "./actions";

const SessionDialogs = lazy(async () => ({ default: (await import("./SessionDialogs")).SessionDialogs }));

export function SessionOverlay() {
  const dialog = useSessionDialog((state) => state.dialog);
  return <Suspense>{dialog && <SessionDialogs dialog={dialog} />}</Suspense>;
}
