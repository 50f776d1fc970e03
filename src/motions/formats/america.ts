import {
  type Channel,
  checkCount,
  type Format,
  FormatError,
  isVertical,
  NotAnAccelerogram,
  refuseOtherQuantity,
  statedUnit,
} from "./channel.js";
import { fromCounts } from "./pacific.js";
import { type Found, NUMBER, type RecordText, toNumber } from "./record-text.js";
import { fromPairs } from "./time-column.js";

const CSMIP_CHANNEL = /\bChan ?(\d+) ?: ?([^\s,;]*)/i;
const CSMIP_VOLUME_2 = new RegExp(
  `^(\\d+) points of accel data equally spaced at (${NUMBER}) sec[.,]* ?(?:in |\\(units: ?)([^\\s)]+)`,
  "i",
);
const CSMIP_VOLUME_1 = new RegExp(`^(\\d+) accelerogram points at (${NUMBER}) pts/sec in units of (\\S+)`, "i");

/** The California Geological Survey's volumes 1 and 2. Each channel has a header and series, and ends with "/&". */
export const csmip: Format = {
  name: "CSMIP",
  recognises: (text) =>
    Boolean(text.find(/^(un)?corrected accelerogram|^response and fourier/i, 0, 30) && text.find(CSMIP_CHANNEL, 0, 60)),
  read(text) {
    if (text.find(/^response and fourier/i, 0, 30)) throw new NotAnAccelerogram("spectra");
    const channels: Channel[] = [];
    for (let from = 0; text.find(CSMIP_CHANNEL, from); ) {
      const title = text.need(CSMIP_CHANNEL, "the channel", from);
      const last = text.find(/^\/&|^-* ?end of data/i, title.index, text.lines.length)?.index ?? text.lines.length;
      channels.push(csmipChannel(text, title, last));
      from = last + 1;
    }
    return channels;
  },
};

function csmipChannel(text: RecordText, title: Found, last: number): Channel {
  const corrected = text.find(CSMIP_VOLUME_2, title.index, last);
  const series = corrected ?? text.find(CSMIP_VOLUME_1, title.index, last);
  if (!series) {
    refuseOtherQuantity(text.find(/^\d+ points of (veloc|displ) data/i, title.index, last)?.groups[0] ?? "");
    return csmipPairs(text, title, last);
  }
  const another = text.find(corrected ? CSMIP_VOLUME_2 : CSMIP_VOLUME_1, series.index + 1, last);
  if (another) throw new FormatError("the channel before this one has no end mark", another.index);
  const peak = text.find(new RegExp(`^peak acceleration = ?(${NUMBER}) cm`, "i"), title.index, series.index);
  return {
    name: String(Number(title.groups[0])),
    samples: text.series(series.index + 1, Number(series.groups[0])).samples,
    dt: corrected ? Number(series.groups[1]) : 1 / Number(series.groups[1]),
    unit: statedUnit(series.groups[2], series.index),
    vertical: isVertical(title.groups[1]),
    statedPeak: toNumber(peak?.groups[0]),
  };
}

/** The first layout of volume 1: 13 lines of text, 7 of integers, 7 of reals, then times and accelerations in turn. */
function csmipPairs(text: RecordText, title: Found, last: number): Channel {
  const unit = text.find(/^units of uncor\w* accel\w* are sec\w* and ([^\s,;]+)/i, title.index, last);
  if (!unit) throw new FormatError("this channel has no line that announces its accelerations", title.index);
  const count = text.need(/^no\.? of points ?= ?(\d+)/i, "the number of points", title.index, unit.index).groups[0];
  let start = text.firstNumbers(unit.index);
  for (let lines = 0; lines < 14 && start < last; start++) if (text.line(start) !== "") lines++;
  const block = text.block(start, 2);
  if (block.values.length < 2 * Number(count)) checkCount(Number(count), block.values.length >> 1, title.index);
  const { samples, ...timing } = fromPairs(text.series(start, 2 * Number(count), block).samples, start);
  const inTenths = /^g\/10\b/i.test(unit.groups[0]);
  return {
    name: String(Number(title.groups[0])),
    samples: inTenths ? samples.map((value) => value / 10) : samples,
    ...timing,
    unit: inTenths ? "g" : statedUnit(unit.groups[0], unit.index),
    vertical: isVertical(title.groups[1]),
    statedPeak: toNumber(text.find(new RegExp(`max ?= ?(${NUMBER}) g\\b`, "i"), unit.index, start)?.groups[0]),
  };
}

const COSMOS_TITLE = /^(.*)\(Format v[\d.]+ with \d+ text lines\)/i;

/** COSMOS 1.20. Each series has text, a header of integers, one of reals, comments, and a line that describes it. */
export const cosmos: Format = {
  name: "COSMOS",
  recognises: (text) => Boolean(text.find(COSMOS_TITLE, 0, 30)),
  read(text) {
    const titles: Found[] = [];
    for (let title = text.find(COSMOS_TITLE); title; title = text.find(COSMOS_TITLE, title.index + 1, Infinity)) {
      titles.push(title);
    }
    const accelerations = titles.filter(({ groups }) => !/vel|disp|spectr/i.test(groups[0]));
    if (accelerations.length === 0) refuseOtherQuantity(titles[0].groups[0], titles[0].index);
    return accelerations.map(({ index }, i) => cosmosSeries(text, index, String(i + 1)));
  },
};

function cosmosSeries(text: RecordText, from: number, name: string): Channel {
  const unknown = toNumber(text.find(new RegExp(`unknown/unspecified: ?(${NUMBER})`, "i"), from)?.groups[0]) ?? -999;
  const header = (kind: string): ((position: number) => number | undefined) => {
    const start = text.need(new RegExp(`^\\d+ ${kind}.header values`, "i"), `its ${kind} values`, from);
    const { values } = text.block(start.index + 1);
    const isWhole = values.length === Number.parseInt(text.line(start.index), 10);
    if (!isWhole && kind === "real") throw new FormatError("the header's real values are incomplete", start.index);
    return (position) => (!isWhole || values[position - 1] === unknown ? undefined : values[position - 1]);
  };
  const [integer, real] = [header("integer"), header("real")];
  const series = text.need(/^(\d+) ([a-z. ]+) (?:pts|points).*units ?= ?([^\s(,]+)/i, "the count and the unit", from);
  refuseOtherQuantity(series.groups[1], series.index);
  const { samples, end } = text.series(series.index + 1, Number(series.groups[0]));
  // Value 62 is this series' own step, in milliseconds; value 34 is the recorder's, before any resampling.
  const milliseconds = real(62);
  const dt = milliseconds ? milliseconds / 1000 : real(34);
  const vertical =
    [400, 401, 402].includes(integer(54) ?? 0) ||
    isVertical(text.find(/^Sta Chan[^:]*: ?(\w+)/i, from, series.index)?.groups[0] ?? "") ||
    /Chan ?\w\wZ\b/.test(text.line(end));
  if (!/^counts?$/i.test(series.groups[2])) {
    return { name, samples, dt, vertical, unit: statedUnit(series.groups[2], series.index) };
  }
  const [microvoltsPerCount, voltsPerG, gain] = [real(22), real(42), real(47) || 1];
  if (!microvoltsPerCount || !voltsPerG) {
    throw new FormatError("the series is in counts, and the header does not give their size", series.index);
  }
  const inG = fromCounts(samples, (microvoltsPerCount * 1e-6) / (voltsPerG * gain));
  return { name, samples: inG, dt, vertical, unit: "g", caution: "these are raw counts, converted but not corrected" };
}

const SMC_TITLE = /^[0-6] ((?:UN)?CORRECTED ACCELEROGRAM|VELOCITY|DISPLACEMENT|RESPONSE SPECTRA|FOURIER AMP.*)[,;]*$/i;
const SMC_UNKNOWN_REAL = 1e38;

/** The US Geological Survey's SMC: 11 lines of text, 48 integers, 50 reals, comments, then one channel in cm/s². */
export const smc: Format = {
  name: "SMC",
  recognises: (text) => Boolean(text.find(SMC_TITLE, 0, 30)),
  read(text) {
    const title = text.need(SMC_TITLE, "the kind of data");
    refuseOtherQuantity(title.groups[0].replace(/FOURIER/i, "spectra"), title.index);
    let index = text.firstNumbers(title.index + 11);
    const start = index;
    const header: number[] = [];
    while (header.length < 98 && index < text.lines.length) {
      const numbers = text.numbersAt(index);
      if (!numbers || numbers.length > 98) throw text.notNumbers(index);
      header.push(...numbers);
      index++;
    }
    if (header.length !== 98) throw new FormatError("the header does not have its 48 integers and 50 reals", start);
    const [fromVertical, count, rate] = [header[12], header[16], header[49]];
    if (!Number.isInteger(count) || count < 0) throw new FormatError("the header does not give a count", start);
    while (index < text.lines.length && /^(\||$)/.test(text.line(index))) index++;
    const { samples } = text.series(index, count);
    // Without a rate, the values are times and accelerations in turn.
    const series = rate > SMC_UNKNOWN_REAL ? fromPairs(samples, index) : { samples, dt: 1 / rate };
    return [{ name: "1", ...series, unit: "cm/s2", vertical: fromVertical === 0 || fromVertical === 180 }];
  },
};
