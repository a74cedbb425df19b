import { GlobalWorkerOptions, getDocument } from "pdfjs-dist/legacy/build/pdf.mjs";
import workerUrl from "pdfjs-dist/legacy/build/pdf.worker.min.mjs?url";
import { baseName } from "./paths";

GlobalWorkerOptions.workerSrc = workerUrl;

const bundled = import.meta.glob<string>(
  ["../../node_modules/pdfjs-dist/cmaps/*.bcmap", "../../node_modules/pdfjs-dist/standard_fonts/*.pfb"],
  { eager: true, exhaustive: true, query: "?url", import: "default" },
);
const urlsByName = new Map(Object.entries(bundled).map(([path, url]) => [baseName(path), url]));

/** Finds character maps and fonts among the page's own assets, whose names the build has changed. */
class BundledData {
  async fetch({ filename }: { filename: string }): Promise<Uint8Array> {
    const url = urlsByName.get(filename);
    if (!url) throw new Error(`${filename} is not bundled.`);
    return new Uint8Array(await (await fetch(url)).arrayBuffer());
  }
}

/** The page's content security policy allows neither eval nor WebAssembly. */
export const openPdf = (url: string) =>
  getDocument({
    url,
    BinaryDataFactory: BundledData,
    useWorkerFetch: false,
    useWasm: false,
    isEvalSupported: false,
    disableRange: true,
  });
