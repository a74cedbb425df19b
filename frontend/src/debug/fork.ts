import { api } from "../api/client";
import type { CallRef, ForkRequest } from "../api/generated";
import { linkTo, navigate } from "../app/route";
import { messagesOf, withText, wordsOf } from "./messages";

export async function forkAndOpen(sessionId: string, call: CallRef, changes: ForkRequest) {
  const tab = await api.fork(sessionId, call, changes);
  navigate(linkTo(sessionId, tab.id));
}

/** Forks a call with one of its user messages rewritten, and all that followed it left out. */
export async function resendEdited(
  sessionId: string,
  call: CallRef,
  original: { content: string; laterTwins: number },
  edited: string,
) {
  const messages = messagesOf((await api.call(sessionId, call)).request);
  // The server may add a note in brackets, such as that the model cannot see an attached image.
  const isIt = (words: string) => words === original.content || words.startsWith(`${original.content}\n\n[`);
  const matches = messages.filter((message) => message.role === "user" && isIt(wordsOf(message)));
  const message = matches.at(-1 - original.laterTwins);
  if (!message) {
    throw new Error(
      "The model did not get this message word for word. Edit the call in the debug panel instead.",
    );
  }
  const earlier = messages.slice(0, messages.indexOf(message));
  const note = wordsOf(message).slice(original.content.length);
  await forkAndOpen(sessionId, call, {
    messages: [...earlier, { ...message, content: withText(message, edited + note) }],
  });
}
