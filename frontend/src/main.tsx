import "@fontsource-variable/inter";
import "@fontsource-variable/jetbrains-mono";
import "./ui/tokens.css";
import "./ui/base.css";
import "./ui/controls.css";
import "./ui/surfaces.css";
import { createRoot } from "react-dom/client";
import { AccessGate } from "./access/AccessGate";
import { followAccess } from "./access/status";
import type { Feature } from "./app/contributions";
import { installFeatures } from "./app/features";
import { followTheme } from "./app/theme";
import { App } from "./workbench/App";

installFeatures(
  Object.values(import.meta.glob<Feature>("./*/feature.ts", { eager: true, import: "feature" })),
);
followTheme();
followAccess();
const root = document.getElementById("root");
if (root)
  createRoot(root).render(
    <AccessGate>
      <App />
    </AccessGate>,
  );
