import type { CustomEvent, FindingEvent, Passage } from "../api/generated";
import type { TabLog } from "./model";

export interface Source {
  source: number;
  url: string;
  title: string;
  state: "reading" | "analysing" | "analysed" | "failed";
  note: string;
  text_hash: string | null;
}

/** The work on one request, from its plan on. */
export interface ResearchBlock {
  kind: "research";
  seq: number;
  run: string | null;
  questions: { question: string }[];
  searches: { query: string; hits: number; error: string | null }[];
  sources: Source[];
  findings: FindingEvent[];
}

export interface Citation {
  source: number;
  url: string;
  title: string;
  quotes: string[];
  passages: Passage[];
  text_hash: string;
}

export interface Checked {
  citations: Citation[];
  unverified: unknown[];
}

export const CHECKED_MEANS =
  "Checked means that the quote is in the source. It does not mean that the source is right, or that the quote supports the claim.";

/** What a result says of its sources, if it says anything. */
export function checkedIn({ citations, unverified }: Record<string, unknown>): Checked | undefined {
  if (!Array.isArray(citations) || !Array.isArray(unverified)) return undefined;
  return { citations: citations.filter((citation) => citation?.text_hash), unverified };
}

/** Returns whether the event was one of research. */
export function applyResearchEvent(
  tab: TabLog,
  event: (CustomEvent | FindingEvent) & { seq: number; run: string | null },
): boolean {
  const { seq, run } = event;
  if (event.type === "custom" && event.name === "research_plan") {
    const { questions } = event.data as Pick<ResearchBlock, "questions">;
    tab.blocks.push({ kind: "research", seq, run, questions, searches: [], sources: [], findings: [] });
    return true;
  }
  const block = tab.blocks.findLast((candidate) => candidate.kind === "research");
  if (block?.run !== run) return false;
  if (event.type === "finding") block.findings.push(event);
  else if (event.name === "research_search") block.searches.push(event.data as ResearchBlock["searches"][0]);
  else if (event.name === "research_source") {
    const source = event.data as Source;
    block.sources[source.source - 1] = source;
  } else return false;
  return true;
}
