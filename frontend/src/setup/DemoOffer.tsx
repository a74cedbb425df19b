import { Play } from "lucide-react";
import { Button } from "../ui/Button";
import { attempt } from "../ui/Toasts";
import { enterDemo } from "./api";
import { closeWizard } from "./state";

export function DemoOffer() {
  return (
    <div className="card padded row wizard-demo">
      <p className="grow">
        <strong>No key at hand?</strong>
        <span className="meta">
          Watch the real agents at work with a scripted model. Your settings stay as they are.
        </span>
      </p>
      <Button icon={Play} onClick={() => attempt(() => enterDemo().then(closeWizard))}>
        Try the demo
      </Button>
    </div>
  );
}
