import * as Tabs from "@radix-ui/react-tabs";
import { ChevronDown, Columns2, Plus } from "lucide-react";
import { memo, useEffect, useRef } from "react";
import { linkTo, navigate, useRoute } from "../app/route";
import { useServer } from "../app/server";
import { stateOf } from "../log/activity";
import { useLog, useOpenSession, useTab } from "../log/store";
import { agentIcon } from "../ui/AgentIcon";
import { Button, IconButton } from "../ui/Button";
import { humanise } from "../ui/format";
import { Menu, MenuItem } from "../ui/Menu";
import { Status } from "../ui/Status";
import { attempt } from "../ui/Toasts";
import { closeSplit, openBeside, tabIcon } from "./paneCommands";
import { openAgent } from "./runCommands";
import "./tabs.css";

/** Joined, so that the bar is drawn again only when tabs come or move, not as they stream. */
function useTabIds(): string[] {
  return useLog((log) => log.tabs.map((tab) => tab.id).join("\n"))
    .split("\n")
    .filter(Boolean);
}

export function TabBar() {
  const { id } = useOpenSession();
  const ids = useTabIds();
  const agents = useServer((server) => server.agents).filter((agent) => agent.in_menu);
  return (
    <div className="tab-bar">
      <Tabs.List
        className="tab-list"
        aria-label="Tabs"
        // A mouse's wheel turns only one way.
        onWheel={(event) => event.deltaX === 0 && event.currentTarget.scrollBy(event.deltaY, 0)}
      >
        {ids.map((tabId) => (
          <TabHandle key={tabId} tabId={tabId} />
        ))}
      </Tabs.List>
      {agents.length > 0 && (
        <Menu trigger={<IconButton icon={Plus} label="New tab" />}>
          {agents.map((agent) => (
            <MenuItem
              key={agent.key}
              icon={agentIcon(agent.key)}
              onSelect={() => attempt(() => openAgent(id, agent.key))}
            >
              {humanise(agent.label)}
            </MenuItem>
          ))}
        </Menu>
      )}
      <span className="grow" />
      {ids.length > 1 && (
        <>
          <Menu
            trigger={
              <Button
                variant="quiet"
                className="all-tabs"
                aria-label={`All ${ids.length} tabs`}
                title="All tabs"
              >
                {ids.length}
                <ChevronDown aria-hidden />
              </Button>
            }
          >
            <TabItems onSelect={(tabId) => navigate(linkTo(id, tabId))} />
          </Menu>
          <SplitButton />
        </>
      )}
    </div>
  );
}

function SplitButton() {
  const { id } = useOpenSession();
  const { tabId, split } = useRoute();
  const look = { className: "split-button", icon: Columns2, label: "Two tabs side by side" };
  if (split) return <IconButton {...look} aria-pressed onClick={() => closeSplit(id, tabId)} />;
  return (
    <Menu trigger={<IconButton {...look} />}>
      <TabItems except={tabId} onSelect={(other) => openBeside(id, other)} />
    </Menu>
  );
}

function TabItems({ except, onSelect }: { except?: string; onSelect: (tabId: string) => void }) {
  return useLog((log) => log.tabs)
    .filter((tab) => tab.id !== except)
    .map((tab) => (
      <MenuItem key={tab.id} icon={tabIcon(tab)} onSelect={() => onSelect(tab.id)}>
        <span className="grow truncate">{tab.title}</span>
        <Status state={stateOf(tab)} />
      </MenuItem>
    ));
}

const TabHandle = memo(function TabHandle({ tabId }: { tabId: string }) {
  const handle = useRef<HTMLButtonElement>(null);
  const selected = useRoute((route) => route.tabId === tabId);
  const beside = useRoute((route) => route.split?.includes(tabId));
  const title = useTab(tabId, (tab) => tab.title);
  useEffect(() => {
    const tab = handle.current;
    if (!selected || !tab?.parentElement) return;
    // It is told at once, and again whenever a panel or the window takes room from the bar.
    const keepInView = new ResizeObserver(() => tab.scrollIntoView({ block: "nearest", inline: "nearest" }));
    keepInView.observe(tab.parentElement);
    return () => keepInView.disconnect();
  }, [selected]);

  return (
    <Tabs.Trigger ref={handle} className={beside ? "tab beside" : "tab"} value={tabId} title={title}>
      <TabName tabId={tabId} />
    </Tabs.Trigger>
  );
});

export function TabName({ tabId }: { tabId: string }) {
  const Icon = useTab(tabId, tabIcon);
  const title = useTab(tabId, (tab) => tab.title);
  const state = useTab(tabId, stateOf);
  return (
    <>
      {Icon && <Icon aria-hidden />}
      <span className="truncate">{title}</span>
      <Status state={state ?? "idle"} />
    </>
  );
}
