import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir, userInfo } from "node:os";
import { delimiter, join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { freePort } from "./product";

function findNginx(): string {
  const found = [...(process.env.PATH ?? "").split(delimiter), "/usr/sbin"]
    .map((folder) => join(folder, "nginx"))
    .find(existsSync);
  if (!found) throw new Error("No nginx is on PATH. Install it, as ./check does.");
  return found;
}

/** Starts a private nginx. `configure` gives what goes in its `http` block, to listen at this loopback address. */
export async function startNginx(configure: (address: string) => string) {
  const folder = mkdtempSync(join(tmpdir(), "quarterdeck-nginx-"));
  const address = `127.0.0.1:${await freePort()}`;
  const scratch = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"].map(
    (use) => `${use}_temp_path ${use};`,
  );
  writeFileSync(
    join(folder, "nginx.conf"),
    `daemon off; master_process off; pid nginx.pid; error_log stderr; user ${userInfo().username};
    events {}
    http { access_log off; ${scratch.join(" ")}\n${configure(address)} }`,
  );
  const nginx = spawn(findNginx(), ["-p", folder, "-c", "nginx.conf"]);
  const exited = once(nginx, "exit");
  let output = "";
  nginx.stderr.on("data", (text) => {
    output += text;
  });
  const url = `http://${address}`;
  while (!(await fetch(url).catch(() => null))) {
    if (nginx.exitCode !== null) throw new Error(`nginx did not start:\n${output}`);
    await pause(20);
  }
  return {
    url,
    async stop() {
      nginx.kill("SIGKILL");
      await exited;
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
