import { state } from "./store.js";

const numbers = new Intl.NumberFormat("en", { maximumFractionDigits: 1 });

export const number = (value) => numbers.format(value).replace("-", "−");
export const signed = (value) => (value > 0 ? `+${number(value)}` : number(value));
export const money = (value, currency) => `${number(value)} ${currency ?? ""}`.trim();
/** "saves 1,800 EUR". Plans that are ranked by punctuality count in points. */
export function savingText(saving) {
  const unit = state.disruption?.options.objective === "punctuality" ? "points" : state.schedule.currency;
  return `${saving < 0 ? "costs" : "saves"} ${money(Math.abs(saving), unit)}`;
}

export const count = (amount, noun, plural = `${noun}s`) => `${number(amount)} ${amount === 1 ? noun : plural}`;
export const sentence = (text) => text.charAt(0).toUpperCase() + text.slice(1);

/** "max_duty" becomes "Max duty". */
export const words = (name) => sentence(name.replaceAll("_", " "));
