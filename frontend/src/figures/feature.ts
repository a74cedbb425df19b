import { Images } from "lucide-react";
import { lazy } from "react";
import type { Feature } from "../app/contributions";

const Content = lazy(async () => ({ default: (await import("./GalleryPanel")).GalleryPanel }));

export const feature: Feature = {
  panels: [{ name: "gallery", title: "Gallery", icon: Images, ofSession: true, order: 30, Content }],
};
