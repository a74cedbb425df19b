import type { ProjectColor } from "../api/generated";
import "./projects.css";

export function ProjectDot({ color }: { color: ProjectColor }) {
  return <span className="project-dot" data-color={color} aria-hidden />;
}
