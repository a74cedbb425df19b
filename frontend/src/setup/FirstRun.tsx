import { lazy, type ReactNode, Suspense } from "react";
import { useIsAdministrator, useServer } from "../app/server";
import { Loading } from "../ui/Notice";
import { useSetup } from "./state";

const Wizard = lazy(async () => ({ default: (await import("./Wizard")).Wizard }));

interface FirstRunProps {
  onSend: (message: string) => Promise<unknown>;
  children: ReactNode;
}

/** Shows the wizard in place of its children while there is no model to work with, or when it is asked for. */
export function FirstRun({ onSend, children }: FirstRunProps) {
  const needed = useServer(({ status }) => status?.model_configured === false && !status.settings_problem);
  const { open, skipped } = useSetup();
  const administrator = useIsAdministrator();
  if (!administrator || (!open && (skipped || !needed))) return children;
  return (
    <Suspense fallback={<Loading what="the first steps" />}>
      <Wizard onSend={onSend} />
    </Suspense>
  );
}
