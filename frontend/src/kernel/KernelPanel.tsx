import { Download, RotateCcw, SquareTerminal } from "lucide-react";
import { useCallback, useState } from "react";
import { download } from "../api/http";
import { useRoute } from "../app/route";
import { useServer } from "../app/server";
import { countEndedCells } from "../log/activity";
import { useOpenSession, useTab } from "../log/store";
import { Button, IconButton } from "../ui/Button";
import { FormDialog } from "../ui/Dialog";
import { Empty, LoadFailure, Loading } from "../ui/Notice";
import { attempt } from "../ui/Toasts";
import { useLoaded } from "../ui/useLoaded";
import { kernelApi, notebookPath } from "./api";
import { CellForm } from "./CellForm";
import { Namespace } from "./Namespace";
import { SandboxNotice } from "./SandboxNotice";
import "./kernel.css";

export function KernelPanel() {
  const { tabId } = useRoute();
  const title = useTab(tabId, (tab) => tab.title);
  return title === undefined ? null : <TabKernel key={tabId} tabId={tabId} title={title} />;
}

function TabKernel({ tabId, title }: { tabId: string; title: string }) {
  const { id } = useOpenSession();
  const cells = useTab(tabId, countEndedCells);
  // A server that has been restarted has lost its kernels.
  const connectionLost = useServer((server) => server.connectionLost);
  const load = useCallback(() => kernelApi.state(id, tabId), [id, tabId]);
  const { data, error, reload } = useLoaded(load, `${cells}/${connectionLost}`);
  const [resetting, setResetting] = useState(false);

  return (
    <>
      <div className="scroll stack panel-body kernel">
        <div className="row kernel-head">
          <h3 className="grow truncate">{title}</h3>
          <Button
            variant="quiet"
            icon={Download}
            title="Download this tab as a Jupyter notebook"
            onClick={() => attempt(() => download(notebookPath(id, tabId), `${title}.ipynb`))}
          >
            Notebook
          </Button>
          <IconButton
            icon={RotateCcw}
            label="Reset the kernel"
            disabled={!data?.is_running}
            onClick={() => setResetting(true)}
          />
        </div>
        <SandboxNotice />
        {error && <LoadFailure what="the kernel" message={error} retry={reload} />}
        {!data && !error && <Loading what="the kernel" />}
        {data &&
          !error &&
          (data.variable_count + data.imports.length > 0 ? (
            <Namespace kernel={data} />
          ) : (
            <Empty
              icon={SquareTerminal}
              title={data.is_running ? "No variables yet" : "No kernel is running"}
            >
              Each tab has a Python kernel of its own. What its cells define shows here.
            </Empty>
          ))}
      </div>
      <CellForm tabId={tabId} />
      {resetting && (
        <FormDialog
          title="Reset the kernel?"
          description="Its variables and imports will be lost, and a running cell will end. Files are kept."
          verb="Reset"
          destructive
          onSubmit={() => kernelApi.reset(id, tabId).then(reload)}
          onClose={() => setResetting(false)}
        />
      )}
    </>
  );
}
