// Drags a flight to another line or time, or a maintenance slot to another time.

import { h } from "../dom.js";
import { makeChanges, mayEdit } from "../editing.js";
import { mayControl } from "../store.js";
import { clock, toIso } from "../time.js";
import { subjectOf } from "./pointer.js";

const LEAST_PIXELS = 5; // or it is a click
const STEADY_PIXELS = 14; // sideways, within which a flight that changes line keeps its time
const STEP_MINUTES = 5;

function isMovable({ kind, leg, ghost }) {
  if (kind === "maintenance") return mayControl();
  return kind === "flight" && mayEdit() && !(ghost || leg.cancelled || leg.flight.proposed || leg.flight.actual_departure);
}

function changeOf({ line, item }, { start, target }) {
  const role = item.deadhead ? "deadheads" : "crew";
  const taker = line.kind === "aircraft" ? { aircraft: target.id } : { [role]: item.leg[role].map((id) => (id === line.id ? target.id : id)) };
  return { ...(start !== item.start && { departure: toIso(start) }), ...(target.id !== line.id && taker) };
}

/** `report` is called with a maintenance slot that has been dropped. */
export function attachDragging(chart, report) {
  const { element } = chart;

  element.addEventListener("pointerdown", (press) => {
    const bar = press.target.closest("[role=gridcell]");
    if (press.button !== 0 || press.pointerType === "touch" || !bar || !isMovable(bar.shows.item)) return;
    const { line, item } = bar.shows;
    const [box, scrolled, listening] = [bar.getBoundingClientRect(), element.scrollLeft, new AbortController()];
    const copy = h(".bar.flight.changed.dragged", { style: { minWidth: `${box.width}px`, height: `${box.height}px` } });

    function placeOf({ clientX, clientY }) {
      const under = document.elementFromPoint(clientX, clientY)?.closest(".row")?.firstChild.shows.line;
      const target = item.kind === "flight" && under?.kind === line.kind ? under : line;
      const across = clientX - press.clientX + element.scrollLeft - scrolled;
      const isSteady = Math.abs(across) < (target.id === line.id ? LEAST_PIXELS : STEADY_PIXELS);
      const start = isSteady ? item.start : Math.round((item.start + across / chart.scale) / STEP_MINUTES) * STEP_MINUTES;
      return { start, target, isOnChart: Boolean(under) };
    }

    function move(event) {
      if (!copy.isConnected && Math.hypot(event.clientX - press.clientX, event.clientY - press.clientY) < LEAST_PIXELS) return;
      const { start, target } = placeOf(event);
      const left = box.left + (start - item.start) * chart.scale - element.scrollLeft + scrolled;
      Object.assign(copy.style, { left: `${left}px`, top: `${box.top + event.clientY - press.clientY}px` });
      copy.textContent = `${item.leg?.flight.number ?? ""} ${clock(start)} ${target.id}`;
      document.body.append(copy);
    }

    function drop(event) {
      const [place, wasDragged] = [placeOf(event), copy.isConnected];
      stop();
      if (!wasDragged) return;
      swallowClick();
      if (!place.isOnChart || (place.start === item.start && place.target.id === line.id)) return;
      if (item.kind === "flight") makeChanges([{ flight: item.leg.flight.id, after: changeOf(bar.shows, place) }]);
      else report({ ...subjectOf(bar.shows), start: place.start });
    }

    const stop = () => (listening.abort(), copy.remove());
    const giveUp = () => (stop(), addEventListener("pointerup", swallowClick, { once: true }));
    const { signal } = listening;
    addEventListener("pointermove", move, { signal });
    addEventListener("pointerup", drop, { signal });
    addEventListener("pointercancel", stop, { signal });
    addEventListener("keydown", ({ key }) => key === "Escape" && giveUp(), { signal });
  });
}

/** The release that ends a drag would also open the report form. */
function swallowClick() {
  const swallow = (click) => click.stopPropagation();
  addEventListener("click", swallow, { capture: true });
  setTimeout(() => removeEventListener("click", swallow, { capture: true }));
}
