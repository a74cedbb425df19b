import type { Session, TabList } from "../../src/api/generated";
import type { Product } from "./product";
import { expect } from "./test";

export async function newSession(product: Product, name: string): Promise<string> {
  return (await product.api<Session>("POST", "/api/sessions", { name })).id;
}

export async function post(product: Product, session: string, message: string, tab = "main") {
  await product.api("POST", `/api/sessions/${session}/tabs/${tab}/messages`, { message });
}

/** Sends a message and waits for its run to end. */
export async function converse(product: Product, session: string, message: string, tab = "main") {
  await post(product, session, message, tab);
  const status = async () =>
    (await product.api<TabList>("GET", `/api/sessions/${session}/tabs`)).tabs.find(({ id }) => id === tab)
      ?.status;
  await expect.poll(status, { intervals: [20] }).toBe("idle");
}
