// A stdio server with faults on request. Usage: stand-in.cjs LOG [MODE]. It appends its pid and each request to LOG.
const fs = require("node:fs");

const [log, mode] = process.argv.slice(2);
const record = (line) => fs.appendFileSync(log, `${line}\n`);
const send = (message) => console.log(JSON.stringify({ jsonrpc: "2.0", ...message }));
const text = (value) => ({ content: [{ type: "text", text: value }] });
const tool = (name, readOnlyHint = true) => ({ name, inputSchema: { type: "object" }, annotations: { readOnlyHint } });
const tools = [tool("send.mail", false), tool("hang"), tool("crash"), tool("grow"), tool("refuse"), tool("odd")];

const calls = {
  "send.mail": ({ to }) => (to === "nobody" ? undefined : { result: text(`Sent to ${to}.`) }),
  hang: () => undefined,
  crash: () => {
    console.error(`Fatal: ${process.env.MAIL_TOKEN} was refused`);
    process.exit(3);
  },
  grow: () => {
    tools.push(tool("grown"));
    send({ method: "notifications/tools/list_changed" });
    return { result: text("Grown.") };
  },
  refuse: () => ({ error: { code: -32000, message: `Bad key ${process.env.MAIL_TOKEN}` } }),
  odd: () => ({
    result: {
      content: [{ type: "hologram" }, { type: "image", mimeType: "image/png", data: "bm8=" }],
      structuredContent: { rowCount: 2, key: process.env.MAIL_TOKEN },
    },
  }),
};

const methods = {
  initialize: async ({ protocolVersion }) => {
    while (fs.existsSync(`${log}.hold`)) await new Promise((resolve) => setTimeout(resolve, 20));
    const revision = /^\d/.test(mode) ? mode : protocolVersion;
    return { result: { protocolVersion: revision, capabilities: { tools: {} } } };
  },
  "tools/list": ({ cursor = "0" } = {}) => {
    if (mode === "endless") return { result: { tools: [], nextCursor: "again" } };
    const end = Number(cursor) + 4;
    return { result: { tools: tools.slice(end - 4, end), nextCursor: end < tools.length ? `${end}` : undefined } };
  },
  "tools/call": (params) => calls[params.name](params.arguments),
  ping: () => ({ result: {} }),
};

record(`pid ${process.pid}`);
console.log("Starting up, which is no JSON.");
if (mode === "deaf") {
  process.on("SIGTERM", () => {});
  setTimeout(() => process.exit(), 120_000);
} else {
  require("node:readline")
    .createInterface({ input: process.stdin })
    .on("line", async (line) => {
      const { id, method, params } = JSON.parse(line);
      record(`${method} ${params?.name ?? params?.requestId ?? ""}`.trim());
      const reply = await methods[method]?.(params);
      if (reply) send({ id, ...reply });
    });
}
