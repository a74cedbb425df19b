import { useEffect, useRef, useState } from "react";
import { attempt } from "../ui/Toasts";

/** The part of the Web Speech API that is used here. */
interface Recognition {
  lang: string;
  continuous: boolean;
  interimResults: boolean;
  onresult: (event: { resultIndex: number; results: SpeechRecognitionResultList }) => void;
  onerror: (event: { error: string }) => void;
  onend: () => void;
  start(): void;
  stop(): void;
  abort(): void;
}

const browser = globalThis as Partial<
  Record<"SpeechRecognition" | "webkitSpeechRecognition", new () => Recognition>
>;
const Recogniser = browser.SpeechRecognition ?? browser.webkitSpeechRecognition;

const PROBLEMS: Record<string, string> = {
  "not-allowed": "The microphone is blocked. Allow it for this site in the browser; it may also need HTTPS.",
  "service-not-allowed":
    "Speech recognition is turned off. Turn it on in the browser's or the system's settings.",
  "audio-capture": "No microphone was found. Connect one and try again.",
  network: "The browser could not reach its speech service. Check the connection, or try another browser.",
  "no-speech": "Nothing was heard. Check the microphone and try again.",
  "language-not-supported":
    "The browser cannot recognise speech in its own language. Choose another in its settings.",
};

/** Hands each finished phrase to `onPhrase`. Null where the browser cannot listen. */
export function useDictation(onPhrase: (phrase: string) => void) {
  const recognition = useRef<Recognition>(null);
  /** The words that may still change; null while not listening. */
  const [hearing, setHearing] = useState<string | null>(null);
  // Stopped, not aborted: what was already said still reaches the draft.
  useEffect(() => () => recognition.current?.stop(), []);
  if (!Recogniser) return null;

  const start = async () => {
    const listener = new Recogniser();
    listener.lang = navigator.language;
    listener.continuous = true;
    listener.interimResults = true;
    listener.onresult = ({ resultIndex, results }) => {
      let unsettled = "";
      for (const result of Array.from(results).slice(resultIndex)) {
        const words = result[0]?.transcript ?? "";
        if (!result.isFinal) unsettled += words;
        else if (words.trim()) onPhrase(words.trim());
      }
      setHearing(unsettled);
    };
    listener.onerror = ({ error }) => {
      const problem = PROBLEMS[error] ?? `Dictation failed (${error}). Try again.`;
      if (error !== "aborted") void attempt(() => Promise.reject(new Error(problem)));
    };
    listener.onend = () => {
      recognition.current = null;
      setHearing(null);
    };
    listener.start();
    recognition.current = listener;
    setHearing("");
  };
  /** Unlike `stop`, it hands over no last phrase. */
  function abort() {
    if (!recognition.current) return;
    recognition.current.onresult = () => {};
    recognition.current.abort();
    setHearing("");
  }
  return { hearing, start: () => attempt(start), stop: () => recognition.current?.stop(), abort };
}
