// The scrolling chart. Only the lines and hours near the viewport are in the page, whatever the schedule's size.

import { fill, h } from "../dom.js";
import { clock } from "../time.js";
import { drawAxis } from "./axis.js";
import { drawItem } from "./bars.js";
import { describeItem, describeLine } from "./describe.js";

const LABEL_WIDTH = 172;
const AXIS_HEIGHT = 40;
const SPARE_HEIGHT = 200;
const ROWS_A_FRAME = 4;
const SCALES = { least: 0.15, usual: 1.25, most: 8 }; // pixels a minute

export class Chart {
  lines = [];
  start = 0;
  end = 0;
  now = 0;
  scale = SCALES.usual;
  cursor = null; // the keyboard's { id, start?, top? }, which outlives a redraw of the lines
  #rows = new Map(); // by the line's position
  #drawn = { from: 0, to: 0 }; // the minutes that the axis and each new row cover
  #axis = h(".axis-labels");
  #rules = h(".rules");
  #body = h(".rows", { role: "rowgroup" });
  #corner = h(".corner");
  #canvas = h(
    ".canvas",
    h(".axis", { "aria-hidden": true }, this.#corner, this.#axis),
    this.#rules,
    h(".gutter"),
    this.#body,
  );

  constructor(element) {
    this.element = element;
    element.style.setProperty("--label-width", `${LABEL_WIDTH}px`);
    element.style.setProperty("--axis-height", `${AXIS_HEIGHT}px`);
    element.append(this.#canvas);
    element.addEventListener("scroll", () => this.#draw(), { passive: true });
    new ResizeObserver(() => this.#draw()).observe(element);
  }

  // What has no known end is drawn to the chart's.
  x = (minute) => LABEL_WIDTH + Math.round((Math.min(minute, this.end) - this.start) * this.scale);

  #minuteAt(pixels) {
    return this.start + (this.element.scrollLeft + pixels - LABEL_WIDTH) / this.scale;
  }

  get firstVisibleMinute() {
    return this.#minuteAt(LABEL_WIDTH);
  }

  show({ lines, start, end, now, corner }) {
    const left = this.firstVisibleMinute;
    const moved = start !== this.start;
    Object.assign(this, { lines, start, end, now });
    let top = 0;
    for (const line of lines) {
      line.top = top;
      top += line.height;
    }
    this.#body.style.height = `${top}px`;
    this.#corner.textContent = corner;
    this.element.setAttribute("aria-rowcount", lines.length);
    this.#redraw(moved ? left : null, LABEL_WIDTH);
  }

  /** Zoom, keeping the minute `anchor` pixels from the left edge where it is. */
  zoom(factor, anchor = (LABEL_WIDTH + this.element.clientWidth) / 3) {
    const minute = this.#minuteAt(anchor);
    this.scale = Math.min(SCALES.most, Math.max(SCALES.least, this.scale * factor));
    this.#redraw(minute, anchor);
  }

  /** Put a minute near the left edge, with a little of what came before it. */
  scrollToMinute(minute) {
    this.element.scrollLeft = this.x(minute) - LABEL_WIDTH - (this.element.clientWidth - LABEL_WIDTH) / 7;
    this.#draw();
  }

  /** Scroll as little as brings a line, and an item of it, into view; return that item's or the label's element. */
  bringIntoView(position, item) {
    const { element } = this;
    const line = this.lines[position];
    const lowest = line.top + line.height + AXIS_HEIGHT - element.clientHeight;
    element.scrollTop = Math.min(line.top, Math.max(lowest, element.scrollTop));
    if (item) {
      const furthest = this.x(item.end) + 40 - element.clientWidth;
      element.scrollLeft = Math.min(this.x(item.start) - LABEL_WIDTH - 40, Math.max(furthest, element.scrollLeft));
    }
    this.#draw();
    return [...(this.#rows.get(position)?.children ?? [])].find((cell) => cell.shows && cell.shows.item === item);
  }

  #redraw(minute, anchor) {
    this.#canvas.style.width = `${this.x(this.end)}px`;
    if (minute !== null) this.element.scrollLeft = this.x(minute) - anchor;
    this.#drawn = { from: 0, to: 0 };
    this.#rows.clear();
    this.#body.replaceChildren();
    this.#draw();
  }

  #draw() {
    const { scrollTop, clientHeight, clientWidth } = this.element;
    const [from, to] = [this.firstVisibleMinute, this.#minuteAt(clientWidth)];
    const spare = Math.max(to - from, 60) / 2;
    const covers = (drawn, margin) => drawn.from <= from - margin && to + margin <= drawn.to;
    if (!covers(this.#drawn, spare / 2)) {
      this.#drawn = { from: from - spare, to: to + spare };
      this.#drawBackdrop();
    }
    const [top, bottom] = [scrollTop - SPARE_HEIGHT, scrollTop + clientHeight + SPARE_HEIGHT];
    // Rows catch up with a sideways scroll a few at a time, ahead of need: all in one frame is a visible stall.
    let allowance = ROWS_A_FRAME;
    this.lines.forEach((line, position) => {
      const row = this.#rows.get(position);
      const near = line.top + line.height > top && line.top < bottom;
      const isGood = row && (row.drawn === this.#drawn || (covers(row.drawn, 0) && allowance-- <= 0));
      if (near && isGood) return;
      row?.remove();
      if (near) this.#rows.set(position, this.#body.appendChild(this.#drawRow(line, position)));
      else this.#rows.delete(position);
    });
  }

  #drawBackdrop() {
    const from = Math.max(this.start, Math.floor(this.#drawn.from));
    const { labels, rules } = drawAxis(from, Math.min(this.end, this.#drawn.to), this.x, this.now);
    const style = { left: `${this.x(this.now)}px` };
    const inRange = this.start <= this.now && this.now <= this.end;
    fill(this.#axis, labels, inRange && h("span.now-flag", { style }, `Now ${clock(this.now)}`));
    const elapsed = h(".elapsed", {
      style: { width: `${this.x(Math.min(Math.max(this.now, this.start), this.end))}px` },
    });
    fill(this.#rules, elapsed, rules, inRange && h(".now-line", { style }));
  }

  #drawRow(line, position) {
    const alarm = line.violations.length > 0 && h("span.alarm", "!");
    const label = h(".line-label", h("span.name", line.id), alarm, h("span.detail", line.detail));
    const style = { top: `${line.top}px`, height: `${line.height}px` };
    const row = h(".row", { role: "row", "aria-rowindex": position + 1, style });
    row.drawn = this.#drawn;
    const add = (element, role, item, facts) => {
      element.shows = { line, item, facts };
      element.setAttribute("role", role);
      element.setAttribute("aria-label", facts.join(". "));
      const { cursor } = this;
      if (cursor?.id === line.id && cursor.start === item?.start && cursor.top === item?.top) element.id = "cursor";
      row.append(element);
    };
    add(label, "rowheader", undefined, describeLine(line));
    for (const item of line.items) {
      if ((item.reach ?? item.end) < this.#drawn.from || item.start > this.#drawn.to) continue;
      const [bar, ...marks] = drawItem(item, line, this.x, this.now);
      for (const mark of marks) mark.setAttribute("aria-hidden", true);
      row.append(...marks);
      add(bar, "gridcell", item, describeItem(item));
    }
    return row;
  }
}
