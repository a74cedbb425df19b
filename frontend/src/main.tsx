import "@fontsource-variable/inter";
import "@fontsource-variable/jetbrains-mono";
import "./ui/base.css";
import "./ui/controls.css";
import "./ui/surfaces.css";
import { createRoot } from "react-dom/client";
import { AccessGate } from "./access/AccessGate";
import { followAccess } from "./access/status";
import { App } from "./app/App";
import { followTheme } from "./app/theme";

followTheme();
followAccess();
const root = document.getElementById("root");
if (root)
  createRoot(root).render(
    <AccessGate>
      <App />
    </AccessGate>,
  );
