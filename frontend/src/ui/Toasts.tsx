import { X } from "lucide-react";
import { create } from "zustand";
import { Button, IconButton } from "./Button";
import { Notice } from "./Notice";

const useFailure = create<{ message: string | null }>(() => ({ message: null }));

const ANNOUNCE_MS = 10_000;

interface Announcement {
  message: string;
  action?: { label: string; run: () => Promise<unknown> };
}

const useAnnouncement = create<{ shown: Announcement | null }>(() => ({ shown: null }));

/** Says for a while that something was done, with an action such as Undo. */
export function announce(message: string, action?: Announcement["action"]) {
  const shown = { message, action };
  useAnnouncement.setState({ shown });
  setTimeout(() => withdraw(shown), ANNOUNCE_MS);
}

function withdraw(announcement: Announcement) {
  useAnnouncement.setState(({ shown }) => ({ shown: shown === announcement ? null : shown }));
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Runs what the user asked for and tells whether it worked. A failure shows until the next attempt. */
export async function attempt(action: () => Promise<unknown>): Promise<boolean> {
  useFailure.setState({ message: null });
  try {
    await action();
    return true;
  } catch (error) {
    useFailure.setState({ message: messageOf(error) });
    return false;
  }
}

export function Toasts() {
  const failure = useFailure((state) => state.message);
  const shown = useAnnouncement((state) => state.shown);
  if (!failure && !shown) return null;
  return (
    <div className="toasts">
      {shown && <Announced announcement={shown} />}
      {failure && (
        <Notice tone="error" action={<Dismiss onClick={() => useFailure.setState({ message: null })} />}>
          {failure}
        </Notice>
      )}
    </div>
  );
}

function Announced({ announcement }: { announcement: Announcement }) {
  const { message, action } = announcement;
  const close = () => withdraw(announcement);
  const actions = (
    <>
      {action && (
        <Button
          onClick={() => {
            close();
            void attempt(action.run);
          }}
        >
          {action.label}
        </Button>
      )}
      <Dismiss onClick={close} />
    </>
  );
  return (
    <Notice tone="info" action={actions}>
      {message}
    </Notice>
  );
}

function Dismiss({ onClick }: { onClick: () => void }) {
  return <IconButton icon={X} label="Dismiss" onClick={onClick} />;
}
