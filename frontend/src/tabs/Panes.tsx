import * as Tabs from "@radix-ui/react-tabs";
import { X } from "lucide-react";
import { Fragment } from "react";
import { EVEN_SPLIT, useLayout } from "../app/layout";
import { useRoute } from "../app/route";
import { useOpenSession } from "../log/store";
import { IconButton } from "../ui/Button";
import { Divider } from "../ui/Divider";
import { closeSplit, focusPane } from "./paneCommands";
import { TabName } from "./TabBar";
import { TabView } from "./TabView";
import { useExistingTabs } from "./useExistingTabs";

/** One tab, or two side by side. Each is keyed by its tab, so that splitting keeps its place in the conversation. */
export function Panes() {
  const { id } = useOpenSession();
  const { tabId: focused, split } = useRoute();
  const share = useLayout((layout) => layout.splitShare);
  useExistingTabs();
  return (
    <div className={split ? "panes split" : "panes"}>
      {(split ?? [focused]).map((tabId, index) => (
        <Fragment key={tabId}>
          {index > 0 && (
            <Divider
              label="Resize the panes"
              value={share}
              min={25}
              max={75}
              initial={EVEN_SPLIT}
              step={5}
              valueAt={(x, box) => (100 * (x - box.left)) / box.width}
              onChange={(splitShare) => useLayout.setState({ splitShare })}
            />
          )}
          <Tabs.Content
            forceMount
            className="pane tab-pane"
            style={split ? { flexGrow: index === 0 ? share : 100 - share } : undefined}
            value={tabId}
            tabIndex={-1}
            onFocus={() => focusPane(id, tabId)}
            onPointerDown={() => focusPane(id, tabId)}
            onDragEnter={() => focusPane(id, tabId)}
          >
            {split && (
              <div className="pane-head row">
                <TabName tabId={tabId} />
                <span className="grow" />
                <IconButton
                  icon={X}
                  label="Close this pane"
                  onClick={() => closeSplit(id, split[index === 0 ? 1 : 0])}
                />
              </div>
            )}
            <TabView tabId={tabId} active={tabId === focused} />
          </Tabs.Content>
        </Fragment>
      ))}
    </div>
  );
}
