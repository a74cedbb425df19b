import type { KeyboardEvent, PointerEvent } from "react";

interface DividerProps {
  label: string;
  value: number;
  min: number;
  max: number;
  /** What a double click or Enter goes back to. */
  initial: number;
  /** What the right arrow adds. */
  step: number;
  /** The value for a pointer at `x`, given the box of the divider's parent. */
  valueAt: (x: number, parent: DOMRect) => number;
  onChange: (value: number) => void;
}

/** An upright line between two regions, moved by pointer or keyboard. */
export function Divider({ label, value, min, max, initial, step, valueAt, onChange }: DividerProps) {
  const change = (wanted: number) => onChange(Math.round(Math.min(max, Math.max(min, wanted))));

  function drag({ currentTarget: divider, pointerId, clientX }: PointerEvent) {
    if (divider.parentElement && divider.hasPointerCapture(pointerId))
      change(valueAt(clientX, divider.parentElement.getBoundingClientRect()));
  }

  function press(event: KeyboardEvent) {
    const wanted = { ArrowLeft: value - step, ArrowRight: value + step, Home: min, End: max, Enter: initial }[
      event.key
    ];
    if (wanted === undefined || event.altKey || event.metaKey) return;
    event.preventDefault();
    change(wanted);
  }

  return (
    <hr
      className="divider"
      tabIndex={0}
      aria-label={label}
      aria-orientation="vertical"
      aria-valuenow={value}
      aria-valuemin={min}
      aria-valuemax={max}
      onPointerDown={(event) => {
        event.preventDefault();
        event.currentTarget.setPointerCapture(event.pointerId);
      }}
      onPointerMove={drag}
      onDoubleClick={() => change(initial)}
      onKeyDown={press}
    />
  );
}
