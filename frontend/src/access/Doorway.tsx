import type { FormEvent, ReactNode } from "react";
import { serverUrl } from "../api/http";
import "./access.css";

interface DoorwayProps {
  title: string;
  onSubmit: (event: FormEvent) => void;
  children: ReactNode;
}

/** A form that has the whole window, before the workbench. */
export function Doorway({ title, onSubmit, children }: DoorwayProps) {
  return (
    <div className="doorway">
      <form className="stack" onSubmit={onSubmit}>
        <img src={serverUrl("/favicon.svg")} alt="" width={40} height={40} />
        <h1>{title}</h1>
        {children}
      </form>
    </div>
  );
}
