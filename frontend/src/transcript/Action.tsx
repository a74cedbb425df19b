import { FileText } from "lucide-react";
import { isImageCall } from "../figures/catalogue";
import { FileLink } from "../files/FileLink";
import type { ActionBlock } from "../log/model";
import { noteCardFor } from "../memory/NoteCard";
import { QuestionCard } from "../questions/QuestionCard";
import { webCardFor } from "../web/WebCards";
import { CodeCell } from "./CodeCell";
import { ImageCard } from "./ImageCard";
import { LaunchCard } from "./LaunchCard";
import { ToolCard } from "./ToolCard";

/** Tools whose cells and questions say all that there is to say. */
const TOLD_BY_STEPS = ["", "ask_user", "execute_code", "update_plan"];

export function Action({ action }: { action: ActionBlock }) {
  const Card = webCardFor(action) ?? noteCardFor(action) ?? ToolCard;
  if (isImageCall(action) && action.steps.length === 0) return <ImageCard action={action} />;
  const wholeFile = action.result?.whole_file;
  return (
    <>
      {action.launch && <LaunchCard launch={action.launch} seq={action.seq} />}
      {needsToolCard(action) && <Card action={action} />}
      {action.steps.map((step) =>
        step.type === "cell" ? (
          <CodeCell key={step.seq} action={action} cell={step} />
        ) : (
          <QuestionCard key={step.seq} question={step} />
        ),
      )}
      {typeof wholeFile === "string" && (
        <p className="row meta whole-file">
          <FileText aria-hidden />
          <span>
            The model read the start and the end of this result.{" "}
            <FileLink path={wholeFile}>Download all of it</FileLink>
          </span>
        </p>
      )}
    </>
  );
}

function needsToolCard({ tool, launch, steps, result }: ActionBlock): boolean {
  if (launch || steps.some((step) => step.type === "cell")) return false;
  // A tool that has not been allowed to act has not failed either. Its approval's card says what it asked for.
  const [first] = steps;
  if (
    first?.type === "question" &&
    first.review &&
    first.closed?.action !== "approve" &&
    result?.is_error !== false
  )
    return false;
  if (steps.length > 0) return !TOLD_BY_STEPS.includes(tool);
  // The checklist shows a plan. Only a refused one has no other sign.
  return tool !== "update_plan" || result?.is_error === true;
}
