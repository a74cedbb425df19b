import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, mkdtempSync, rmSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";

export const RUN = join(import.meta.dirname, "../../../run");
const PACKAGED = join(import.meta.dirname, "../../../app/target/quarterdeck.jar");

/** The real product, started by ./run on a free port with a config folder of its own. */
export class Product {
  readonly configDir = mkdtempSync(join(tmpdir(), "quarterdeck-e2e-"));
  readonly url: string;
  /** What the server has printed since it last started. */
  output = "";
  private readonly flags: string[];
  private program = RUN;
  private variables: Record<string, string> = {};
  private server?: ChildProcess;

  private constructor(port: number, flags: string[]) {
    this.url = `http://127.0.0.1:${port}`;
    this.flags = ["--no-browser", "--port", String(port), "--config-dir", this.configDir, ...flags];
  }

  static launch(): Promise<Product> {
    return Product.launchWith({});
  }

  static async launchWith(variables: Record<string, string>, ...flags: string[]): Promise<Product> {
    const product = new Product(await freePort(), flags);
    product.variables = variables;
    await product.start();
    return product;
  }

  /** Starts a copy of the executable jar, away from the clone, once `prepare` has filled the config folder. */
  static async launchPackaged(prepare: (configDir: string) => void): Promise<Product> {
    const product = new Product(await freePort(), []);
    product.program = process.env.JAVA_HOME ? join(process.env.JAVA_HOME, "bin/java") : "java";
    product.flags.unshift("-XX:TieredStopAtLevel=1", "-jar", "quarterdeck.jar");
    copyFileSync(PACKAGED, join(product.configDir, "quarterdeck.jar"));
    prepare(product.configDir);
    await product.start();
    return product;
  }

  async start() {
    // The developer's own model and keys must not reach the tests.
    const env = Object.fromEntries(
      Object.entries(process.env).filter(
        ([name]) => !/^(LLM|HF|OTEL|SPACE)_|_API_KEY$|^QUARTERDECK_(?!PYTHON|CLASS_CACHE)/.test(name),
      ),
    );
    // These servers live for seconds, too short for the optimising compiler to earn what it costs.
    env.JAVA_TOOL_OPTIONS ??= "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC";
    const server = spawn(this.program, this.flags, {
      env: { ...env, ...this.variables },
      cwd: this.configDir,
    });
    this.server = server;
    this.output = "";
    for (const stream of [server.stdout, server.stderr]) {
      stream.on("data", (text) => {
        this.output += text;
      });
    }
    while (!(await fetch(`${this.url}/health/ready`).catch(() => null))?.ok) {
      if (server.exitCode !== null || server.signalCode)
        throw new Error(`The server did not start:\n${this.output}`);
      await pause(50);
    }
  }

  async kill() {
    if (this.server?.kill("SIGKILL")) await once(this.server, "exit");
  }

  async dispose() {
    await this.kill();
    rmSync(this.configDir, { recursive: true, force: true, maxRetries: 3 });
  }

  async api<T>(method: string, path: string, body?: object): Promise<T> {
    const headers = { "Content-Type": "application/json" };
    const response = await fetch(this.url + path, { method, headers, body: JSON.stringify(body) });
    const text = await response.text();
    if (!response.ok) throw new Error(`${method} ${path} gave ${response.status}: ${text}`);
    return text && JSON.parse(text);
  }
}

export async function freePort(): Promise<number> {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), "close");
  return port;
}
