import { Ellipsis, KeyRound, Pencil, Plus, Shield, ShieldOff, Trash2, UserCheck, UserX } from "lucide-react";
import { useState } from "react";
import { accountsApi } from "../access/api";
import { useAccess } from "../access/status";
import type { Account, UserChange } from "../api/generated";
import { Button, IconButton } from "../ui/Button";
import { Menu, MenuItem } from "../ui/Menu";
import { LoadFailure } from "../ui/Notice";
import { attempt } from "../ui/Toasts";
import { useLoaded } from "../ui/useLoaded";
import { DeleteUserDialog, NewUserDialog, RenameDialog, ResetPasswordDialog } from "./UserDialogs";

/** The first administrator, whom nobody can lock out. */
const OWNER = "owner";
const STATES = { active: "", disabled: "Disabled", waiting: "Waiting for approval" };

export function Users() {
  const { data, error, reload } = useLoaded(accountsApi.users);
  const [adding, setAdding] = useState(false);
  if (!data) return error && <LoadFailure what="the users" message={error} retry={reload} />;
  return (
    <>
      <ul className="card rows">
        {data.users.map((user) => (
          <UserRow key={user.id} user={user} onChanged={reload} />
        ))}
      </ul>
      <div>
        <Button icon={Plus} onClick={() => setAdding(true)}>
          Add a user
        </Button>
      </div>
      {adding && <NewUserDialog onDone={reload} onClose={() => setAdding(false)} />}
    </>
  );
}

function UserRow({ user, onChanged }: { user: Account; onChanged: () => void }) {
  const own = useAccess((access) => access.status?.account?.id === user.id);
  const [dialog, setDialog] = useState<"rename" | "password" | "delete" | null>(null);
  const change = (wanted: UserChange) =>
    attempt(() => accountsApi.changeUser(user.id, wanted)).then(onChanged);
  const facts = [
    user.administrator ? "Administrator" : "User",
    user.issuer && "Identity provider",
    STATES[user.status],
    own && "You",
  ];
  const dialogProps = { user, onDone: onChanged, onClose: () => setDialog(null) };
  const active = user.status === "active";
  return (
    <li className="row list-row">
      <div className="grow">
        <div className="truncate" title={user.name}>
          {user.name}
        </div>
        <div className="meta">{facts.filter(Boolean).join(" · ")}</div>
      </div>
      {user.status === "waiting" && <Button onClick={() => change({ status: "active" })}>Approve</Button>}
      <Menu trigger={<IconButton icon={Ellipsis} label={`Manage ${user.name}`} />}>
        <MenuItem icon={Pencil} onSelect={() => setDialog("rename")}>
          Rename
        </MenuItem>
        {!own && user.id !== OWNER && (
          <>
            {!user.issuer && (
              <MenuItem icon={KeyRound} onSelect={() => setDialog("password")}>
                Reset password
              </MenuItem>
            )}
            <MenuItem
              icon={user.administrator ? ShieldOff : Shield}
              onSelect={() => change({ administrator: !user.administrator })}
            >
              {user.administrator ? "Make ordinary user" : "Make administrator"}
            </MenuItem>
            <MenuItem
              icon={user.status === "disabled" ? UserCheck : UserX}
              onSelect={() => change({ status: user.status === "disabled" ? "active" : "disabled" })}
            >
              {user.status === "disabled" ? "Enable" : active ? "Disable" : "Refuse"}
            </MenuItem>
            <MenuItem icon={Trash2} onSelect={() => setDialog("delete")}>
              Delete
            </MenuItem>
          </>
        )}
      </Menu>
      {dialog === "rename" && <RenameDialog {...dialogProps} />}
      {dialog === "password" && <ResetPasswordDialog {...dialogProps} />}
      {dialog === "delete" && <DeleteUserDialog {...dialogProps} />}
    </li>
  );
}
