import { type Format, FormatError, isVertical, refuseOtherQuantity, statedUnit } from "./channel.js";
import { NUMBER, toNumber } from "./record-text.js";

const WORDS_FIRST = new RegExp(`^NPTS ?= ?(\\d+)[ ,;]*DT ?= ?(${NUMBER})(?![.,]?\\d)`, "i");
const NUMBERS_FIRST = new RegExp(`^(\\d+)[ ,;]+(${NUMBER})[ ,;]+NPTS[ ,;]+DT`, "i");
const SERIES = /^([a-z]+) TIME (?:SERIES|HISTORY)(?: IN UNITS OF ([^\s,;]+))?/i;

/** Four lines: a title, the recording and its component, the quantity and its unit, the count and the step. */
export const peer: Format = {
  name: "PEER",
  recognises: (text) =>
    Boolean(text.find(NUMBERS_FIRST, 0, 30) ?? (text.find(SERIES, 0, 30) && text.find(/^NPTS/i, 0, 30))),
  read(text) {
    const size = text.find(WORDS_FIRST) ?? text.find(NUMBERS_FIRST);
    if (!size) throw new FormatError("the header does not give NPTS and DT", text.find(/NPTS/i)?.index);
    const series = text.find(SERIES, 0, size.index);
    refuseOtherQuantity(series?.groups[0] ?? "", series?.index);
    const { samples, end } = text.series(size.index + 1, Number(size.groups[0]));
    const second = text.find(/\bNPTS\b/i, end);
    if (second) throw new FormatError("a second record starts here; give each its own file", second.index);
    const [, recording, component = ""] = /^(.+,.+), ?([^\s,]+)/.exec(text.line((series?.index ?? 0) - 1)) ?? [];
    const unit = statedUnit(series?.groups[1], series?.index);
    const dt = toNumber(size.groups[1]);
    return [{ name: "1", samples, dt, unit, recording, heading: component, vertical: isVertical(component) }];
  },
};
