import { CircleAlert, CircleCheck, TriangleAlert } from "lucide-react";
import { Fragment } from "react";
import type { PluginList, PluginPartKind, PluginView } from "../api/generated";
import { request } from "../api/http";
import { LoadFailure, Loading } from "../ui/Notice";
import { useLoaded } from "../ui/useLoaded";
import "./plugins.css";

const KINDS: Record<PluginPartKind, string> = {
  agent: "Agents",
  tool: "Tools",
  model: "Models",
  settings: "Settings",
  route: "Routes",
  service: "Services",
};

const OUTCOMES = {
  whole: { icon: CircleCheck, label: "Loaded" },
  partial: { icon: TriangleAlert, label: "Loaded in part" },
  none: { icon: CircleAlert, label: "Not loaded" },
};

const load = () => request<PluginList>("GET", "/api/plugins");

export function Plugins() {
  const { data, error, reload } = useLoaded(load);
  if (!data) {
    return error ? (
      <LoadFailure what="the plug-ins" message={error} retry={reload} />
    ) : (
      <Loading what="the plug-ins" />
    );
  }
  return (
    <>
      {data.plugins.length > 0 && (
        <ul className="card rows plugins">
          {data.plugins.map((plugin) => (
            <Jar key={plugin.file} plugin={plugin} />
          ))}
        </ul>
      )}
      <p className="meta plugins-folder">
        {data.plugins.length === 0 && "None is installed. "}
        To add one that you trust, put its jar in <code>{data.folder}</code> and restart Quarterdeck.
      </p>
    </>
  );
}

function Jar({ plugin: { file, loaded, added, problems } }: { plugin: PluginView }) {
  const outcome = !loaded ? "none" : problems.length > 0 ? "partial" : "whole";
  const { icon: Icon, label } = OUTCOMES[outcome];
  const groups = Object.entries(KINDS)
    .map(([kind, title]) => ({ title, parts: added.filter((part) => part.kind === kind) }))
    .filter(({ parts }) => parts.length > 0);
  return (
    <li className="plugin" aria-label={file}>
      <div className="row">
        <strong className="grow">{file}</strong>
        <span className={`plugin-outcome ${outcome}`}>
          <Icon aria-hidden />
          {label}
        </span>
      </div>
      {groups.length > 0 && (
        <dl>
          {groups.map(({ title, parts }) => (
            <Fragment key={title}>
              <dt className="meta">{title}</dt>
              <dd>
                {parts.map(({ name }) => (
                  <span key={name} className="badge">
                    {name}
                  </span>
                ))}
              </dd>
            </Fragment>
          ))}
        </dl>
      )}
      {[...new Set(problems)].map((problem) => (
        <p key={problem}>{problem}</p>
      ))}
      {outcome === "whole" && groups.length === 0 && <p>It started, and adds nothing.</p>}
    </li>
  );
}
