import { useState } from "react";
import { CheckField } from "../ui/fields";
import { Notice } from "../ui/Notice";
import { canNotify, notificationsOn, setNotifications } from "./notifications";

/** Why notifications cannot be turned on, or null once the browser has shown one. */
async function tryNotifying(): Promise<string | null> {
  if (!canNotify()) return "This browser offers no notifications here. They need HTTPS or localhost.";
  if ((await Notification.requestPermission()) !== "granted")
    return "The browser does not allow notifications from this site. Allow them in its site settings.";
  try {
    new Notification("Quarterdeck", { body: "Notifications are on." });
    return null;
  } catch {
    return "This browser does not let a page show notifications. The badges still work.";
  }
}

export function NotificationPreference() {
  const [on, setOn] = useState(notificationsOn);
  const [obstacle, setObstacle] = useState<string | null>(null);

  async function change(wanted: boolean) {
    setOn(wanted);
    const found = wanted ? await tryNotifying() : null;
    setObstacle(found);
    setNotifications(wanted && !found);
    setOn(notificationsOn());
  }

  return (
    <>
      <CheckField
        label="Notify me when a background run ends or asks"
        hint="Quarterdeck must be open in some window. The session that you are looking at stays quiet."
        value={on}
        onChange={change}
      />
      {obstacle && <Notice tone="warning">{obstacle}</Notice>}
    </>
  );
}
