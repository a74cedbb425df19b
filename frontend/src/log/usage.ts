import type { Call, Spent, TabLog } from "./model";

/** A sum is an estimate if any part of it is. */
export function sumOf(parts: (Spent | undefined)[]): Spent {
  const usages = parts.filter((part) => part !== undefined);
  return {
    total_tokens: usages.reduce((sum, each) => sum + each.total_tokens, 0),
    cost: usages.reduce((sum, each) => sum + each.cost, 0),
    estimated: usages.some((each) => each.estimated),
  };
}

export const totalOf = (calls: Call[]) => sumOf(calls.map((call) => call.usage));

/** The latest call that tells how long the conversation is. Summaries and other side calls do not. */
export function lastMeasuredCall(tab: TabLog): Call | undefined {
  return tab.calls.findLast((call) => call.inConversation && call.usage);
}
