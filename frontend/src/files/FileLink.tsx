import type { ComponentProps } from "react";
import { useOpenSession } from "../log/store";
import { contentUrl } from "./api";
import { baseName } from "./paths";

/** Downloads a file of the open session. */
export function FileLink({ path, ...rest }: { path: string } & ComponentProps<"a">) {
  const { id } = useOpenSession();
  return <a href={contentUrl(id, path)} download={baseName(path)} {...rest} />;
}
