import * as Radix from "@radix-ui/react-dropdown-menu";
import { Check, ChevronDown, type LucideIcon } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "./Button";

export function Menu({ trigger, children }: { trigger: ReactNode; children: ReactNode }) {
  return (
    <Radix.Root modal={false}>
      <Radix.Trigger asChild>{trigger}</Radix.Trigger>
      <Radix.Portal>
        <Radix.Content
          className="menu"
          align="start"
          sideOffset={4}
          collisionPadding={8}
          // An item that has moved the focus, as into a panel, keeps it there.
          onCloseAutoFocus={(event) => document.activeElement !== document.body && event.preventDefault()}
        >
          {children}
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  );
}

interface MenuItemProps {
  icon: LucideIcon;
  onSelect: (event: Event) => void;
  children: ReactNode;
}

export function MenuItem({ icon: Icon, onSelect, children }: MenuItemProps) {
  return (
    <Radix.Item className="menu-item row" onSelect={onSelect}>
      <Icon aria-hidden />
      {children}
    </Radix.Item>
  );
}

export interface Choice<T> {
  value: T;
  label: string;
  hint?: string;
}

interface PickerProps<T> {
  label: string;
  icon: LucideIcon;
  choices: Choice<T>[];
  value: T;
  onChange: (value: T) => void;
}

/** A quiet button that shows one of several choices, each of which may need a line of explanation. */
export function Picker<T extends string>({ label, icon, choices, value, onChange }: PickerProps<T>) {
  const chosen = choices.find((choice) => choice.value === value)?.label ?? value;
  const trigger = (
    <Button variant="quiet" className="picker" icon={icon} aria-label={`${label}: ${chosen}`} title={label}>
      <span className="truncate">{chosen}</span>
      <ChevronDown aria-hidden />
    </Button>
  );
  return (
    <Menu trigger={trigger}>
      <Radix.Label className="meta menu-label">{label}</Radix.Label>
      <Radix.RadioGroup value={value}>
        {choices.map((choice) => (
          <Radix.RadioItem
            key={choice.value}
            className="menu-item row"
            value={choice.value}
            onSelect={() => onChange(choice.value)}
          >
            <span className="grow">
              {choice.label}
              {choice.hint && <span className="meta">{choice.hint}</span>}
            </span>
            <Radix.ItemIndicator asChild>
              <Check aria-hidden />
            </Radix.ItemIndicator>
          </Radix.RadioItem>
        ))}
      </Radix.RadioGroup>
    </Menu>
  );
}
