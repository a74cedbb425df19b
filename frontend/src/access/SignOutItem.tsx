import { LogOut } from "lucide-react";
import { attempt } from "../ui/Toasts";
import { signOut, useAccess } from "./status";

/** The sidebar's last row, on a server that asks who is there. */
export function SignOutItem() {
  const status = useAccess((access) => access.status);
  if (!status?.required) return null;
  return (
    <button type="button" className="nav-item row" onClick={() => attempt(signOut)}>
      <LogOut aria-hidden />
      <span className="truncate">
        Sign out{status.multi_user && <span className="meta"> · {status.account?.name}</span>}
      </span>
    </button>
  );
}
