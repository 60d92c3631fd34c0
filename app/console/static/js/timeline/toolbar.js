import { button, stateStrip } from "../controls.js";
import { openReport } from "../dialogs/report.js";
import { byId, fill, h } from "../dom.js";
import { mayControl, show, shownPlan, state, update, watch } from "../store.js";
import { ZOOM_STEP } from "./pointer.js";

export function showToolbar(chart) {
  const search = h("input", {
    id: "search",
    type: "search",
    placeholder: "Flight, aircraft, crew, airport",
    "aria-label": "Search the lines",
    autocomplete: "off",
    oninput: () => update({ search: search.value }),
    onkeydown: (event) => event.key === "Enter" && chart.element.focus(),
  });
  const zoom = (sign, label, factor) =>
    button("", sign, () => chart.zoom(factor), { "aria-label": label, title: label });
  fill(
    byId("toolbar"),
    h(".cluster", { id: "switches" }),
    search,
    h(
      ".joined.push",
      zoom("−", "Zoom out", 1 / ZOOM_STEP),
      zoom("+", "Zoom in", ZOOM_STEP),
      button("", "Now", () => chart.scrollToMinute(state.now)),
    ),
    h("div", { id: "report" }),
  );
  watch(["search"], () => (search.value = state.search));
  show("report", ["user"], () => mayControl() && button("", "Report…", () => openReport()));
  show("switches", ["schedule", "resource", "scope", "view", "plan", "variant"], () => [
    state.schedule?.crew?.length > 0 && stateStrip("Lines", "resource", { aircraft: "Aircraft", crew: "Crew" }),
    stateStrip("Which lines", "scope", { affected: "Affected", all: "All" }),
    shownPlan() && stateStrip("Plan", "view", { before: "Before", after: "After", both: "Both" }),
  ]);
}
