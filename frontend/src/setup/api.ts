import { request } from "../api/http";
import { loadServer } from "../app/server";

/** A fixed demo was started with `--demo`, and lasts as long as its server. */
export const demoState = () => request<{ on: boolean; fixed: boolean }>("GET", "/api/demo");

export const enterDemo = () => request("PUT", "/api/demo").then(loadServer);

export const leaveDemo = () => request("DELETE", "/api/demo").then(loadServer);
