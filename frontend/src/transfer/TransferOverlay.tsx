import { lazy, Suspense } from "react";
import { create } from "zustand";

const ImportDialog = lazy(async () => ({ default: (await import("./ImportDialog")).ImportDialog }));

const useImportOpen = create(() => ({ open: false }));

export const openImport = () => useImportOpen.setState({ open: true });

export function TransferOverlay() {
  const { open } = useImportOpen();
  return (
    <Suspense>{open && <ImportDialog onClose={() => useImportOpen.setState({ open: false })} />}</Suspense>
  );
}
