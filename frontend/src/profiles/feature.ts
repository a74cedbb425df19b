import { IdCard } from "lucide-react";
import { lazy } from "react";
import type { Feature } from "../app/contributions";

const Content = lazy(async () => ({ default: (await import("./ProfilesPage")).ProfilesPage }));

export const feature: Feature = { library: [{ title: "Profiles", icon: IdCard, order: 50, Content }] };
