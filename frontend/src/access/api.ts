import { part } from "../api/client";
import type {
  Account,
  CreatedUser,
  IssuedKey,
  NewUser,
  OwnAccount,
  PasswordChange,
  UserChange,
  UserList,
} from "../api/generated";
import { request } from "../api/http";

export const accountsApi = {
  own: () => request<OwnAccount>("GET", "/api/account"),
  setPassword: (change: PasswordChange) => request("PUT", "/api/account/password", change),
  removePassword: (current_password: string) =>
    request("DELETE", "/api/account/password", { current_password }),
  signOthersOut: () => request("DELETE", "/api/account/sign-ins"),
  createKey: (label: string) => request<IssuedKey>("POST", "/api/account/keys", { label }),
  revokeKey: (id: string) => request("DELETE", `/api/account/keys/${part(id)}`),

  users: () => request<UserList>("GET", "/api/users"),
  createUser: (user: NewUser) => request<CreatedUser>("POST", "/api/users", user),
  changeUser: (id: string, change: UserChange) => request<Account>("PUT", `/api/users/${part(id)}`, change),
  deleteUser: (id: string) => request("DELETE", `/api/users/${part(id)}`),
};
