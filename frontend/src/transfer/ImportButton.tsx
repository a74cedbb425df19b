import { Import } from "lucide-react";
import { IconButton } from "../ui/Button";
import { openImport } from "./TransferOverlay";

export function ImportButton() {
  return <IconButton icon={Import} label="Import a session" onClick={openImport} />;
}
