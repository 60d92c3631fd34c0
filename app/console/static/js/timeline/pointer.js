// Mouse and keyboard on the chart. The chart is one tab stop; the arrow keys move a cursor within it.

import { fill, h } from "../dom.js";

export const ZOOM_STEP = 1.4;

export function subjectOf({ line, item }) {
  if (item?.kind === "flight") return { kind: "flight", id: item.leg.flight.id };
  const slot = item?.kind === "maintenance" && { type: "maintenance_rescheduled", slot: item.slot };
  return { kind: line.kind, id: line.id, ...slot };
}

/** `open` is called with the { kind, id } of what was chosen. */
export function attachPointer(chart, open) {
  const { element } = chart;
  const tooltip = document.body.appendChild(h(".tooltip", { hidden: true, "aria-hidden": true }));
  const cellOf = (event) => event.target.closest("[role=gridcell], [role=rowheader]");

  function explain(cell) {
    tooltip.hidden = !cell;
    if (!cell) return;
    const [heading, ...facts] = cell.shows.facts;
    fill(
      tooltip,
      h("strong", heading),
      facts.map((fact) => h("div", fact)),
    );
    const box = cell.getBoundingClientRect();
    const left = Math.max(box.left, cell.parentElement.firstChild.getBoundingClientRect().right);
    const below = box.bottom + tooltip.offsetHeight + 12 < innerHeight;
    tooltip.style.left = `${Math.min(left, innerWidth - tooltip.offsetWidth - 8)}px`;
    tooltip.style.top = `${below ? box.bottom + 6 : box.top - tooltip.offsetHeight - 6}px`;
  }

  function moveCursor(position, item) {
    const cell = chart.bringIntoView(position, item);
    chart.cursor = { id: chart.lines[position].id, start: item?.start, top: item?.top };
    element.querySelector("#cursor")?.removeAttribute("id");
    cell.id = "cursor";
    element.setAttribute("aria-activedescendant", "cursor");
    explain(cell);
  }

  function onKey(event) {
    if (event.ctrlKey || event.metaKey || event.altKey || !chart.lines.length) return;
    const { cursor } = chart;
    const found = chart.lines.findIndex((line) => line.id === cursor?.id);
    const position =
      found >= 0
        ? found
        : Math.max(
            0,
            chart.lines.findIndex((line) => line.top >= element.scrollTop),
          );
    const line = chart.lines[position];
    const at = found < 0 ? -1 : line.items.findIndex((item) => item.start === cursor.start && item.top === cursor.top);
    const toLine = (step) => {
      const target = found < 0 ? position : Math.min(chart.lines.length - 1, Math.max(0, position + step));
      moveCursor(target, at < 0 ? undefined : nearest(chart.lines[target].items, cursor.start));
    };
    const next = () =>
      at < 0 ? nearest(line.items, chart.firstVisibleMinute + 60) : (line.items[at + 1] ?? line.items[at]);
    const act = {
      ArrowDown: () => toLine(1),
      ArrowUp: () => toLine(-1),
      PageDown: () => toLine(10),
      PageUp: () => toLine(-10),
      ArrowRight: () => moveCursor(position, next()),
      ArrowLeft: () => moveCursor(position, line.items[at - 1]),
      Home: () => moveCursor(position, undefined),
      End: () => moveCursor(position, line.items.at(-1)),
      Enter: () => (found < 0 ? toLine(0) : open(subjectOf({ line, item: line.items[at] }))),
      Escape: () => explain(null),
    }[event.key];
    if (!act) return;
    event.preventDefault();
    act();
  }

  function onClick(event) {
    explain(null);
    const { airport } = event.target.dataset;
    if (airport) open({ kind: "airport", id: airport });
    else if (cellOf(event)) open(subjectOf(cellOf(event).shows));
  }

  function onWheel(event) {
    explain(null);
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    chart.zoom(ZOOM_STEP ** (-event.deltaY / 120), event.clientX - element.getBoundingClientRect().left);
  }

  element.addEventListener("keydown", onKey);
  element.addEventListener("click", onClick);
  element.addEventListener("wheel", onWheel, { passive: false });
  element.addEventListener("pointermove", (event) => explain(event.buttons ? null : cellOf(event)));
  for (const type of ["pointerleave", "blur"]) element.addEventListener(type, () => explain(null));
}

function nearest(items, minute) {
  const distance = (item) => Math.abs(item.start - minute);
  return items.reduce((best, item) => (distance(item) < distance(best) ? item : best), items[0]);
}
