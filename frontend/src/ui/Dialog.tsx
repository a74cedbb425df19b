import * as Radix from "@radix-ui/react-dialog";
import { X } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Button, IconButton } from "./Button";
import { focusHolder, returnFocus } from "./focus";
import { Notice } from "./Notice";
import { useAction } from "./useAction";

interface DialogProps {
  title: string;
  description: string;
  wide?: boolean;
  onClose: () => void;
  children?: ReactNode;
}

/** Open for as long as it is mounted. A stray click outside does not close it, as it may hold edits. */
export function Dialog({ title, description, wide, onClose, children }: DialogProps) {
  const [opener] = useState(focusHolder);
  return (
    <Radix.Root open onOpenChange={onClose}>
      <Radix.Portal>
        <Radix.Overlay className="overlay">
          <Radix.Content
            className={wide ? "dialog stack wide" : "dialog stack"}
            onInteractOutside={(event) => event.preventDefault()}
            onCloseAutoFocus={() => returnFocus(opener)}
          >
            <div className="row">
              <Radix.Title className="grow">{title}</Radix.Title>
              <IconButton icon={X} label="Close" onClick={onClose} />
            </div>
            <Radix.Description>{description}</Radix.Description>
            {children}
          </Radix.Content>
        </Radix.Overlay>
      </Radix.Portal>
    </Radix.Root>
  );
}

interface FormDialogProps extends DialogProps {
  verb: string;
  destructive?: boolean;
  onSubmit: () => Promise<unknown>;
}

/** Closes once `onSubmit` has worked; otherwise it stays, with the reason. */
export function FormDialog({ verb, destructive, onSubmit, children, ...dialog }: FormDialogProps) {
  const { submit, busy, error } = useAction(() => onSubmit().then(dialog.onClose));
  return (
    <Dialog {...dialog}>
      <form className="stack" onSubmit={submit}>
        {children}
        {error && <Notice tone="error">{error}</Notice>}
        <div className="actions">
          <Button onClick={dialog.onClose}>Cancel</Button>
          <Button type="submit" variant={destructive ? "danger" : "primary"} disabled={busy}>
            {verb}
          </Button>
        </div>
      </form>
    </Dialog>
  );
}
