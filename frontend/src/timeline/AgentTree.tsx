import { uncoverStage } from "../app/layout";
import { linkTo, useRoute } from "../app/route";
import { activityOf, stateOf } from "../log/activity";
import type { TabLog } from "../log/model";
import { useOpenSession } from "../log/store";
import { totalOf } from "../log/usage";
import { tabIcon } from "../tabs/paneCommands";
import { formatUsage } from "../ui/format";
import { Status } from "../ui/Status";

/** The tabs that `parent` launched, each with its own. */
export function AgentTree({ tabs, parent = null }: { tabs: TabLog[]; parent?: string | null }) {
  const children = tabs.filter((tab) => tab.parent === parent);
  if (children.length === 0) return null;
  return (
    <ul className="agent-tree">
      {children.map((tab) => (
        <li key={tab.id}>
          <Agent tab={tab} />
          <AgentTree tabs={tabs} parent={tab.id} />
        </li>
      ))}
    </ul>
  );
}

function Agent({ tab }: { tab: TabLog }) {
  const { id } = useOpenSession();
  const current = useRoute((route) => route.tabId === tab.id);
  const Icon = tabIcon(tab);
  const spent = tab.calls.length > 0 ? formatUsage(totalOf(tab.calls)) : "";
  return (
    <a className="row" href={linkTo(id, tab.id)} aria-current={current || undefined} onClick={uncoverStage}>
      <Icon aria-hidden />
      <span className="truncate" title={tab.title}>
        {tab.title}
      </span>
      <span className="meta grow truncate">{tab.status === "idle" ? spent : activityOf(tab)}</span>
      <Status state={stateOf(tab)} />
    </a>
  );
}
