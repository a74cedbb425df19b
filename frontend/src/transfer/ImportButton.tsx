import { Upload } from "lucide-react";
import { IconButton } from "../ui/Button";
import { openImport } from "./TransferOverlay";

export function ImportButton() {
  return <IconButton icon={Upload} label="Import a session" onClick={openImport} />;
}
