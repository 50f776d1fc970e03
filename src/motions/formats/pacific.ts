import {
  type Channel,
  checkCount,
  type Format,
  FormatError,
  isVertical,
  refuseOtherQuantity,
  statedUnit,
} from "./channel.js";
import { NUMBER, type RecordText, toNumber } from "./record-text.js";

/** A digitiser's counts, which sit on an arbitrary offset, as accelerations about their mean. */
export function fromCounts(counts: Float64Array, perCount: number): Float64Array {
  const mean = counts.reduce((sum, count) => sum + count, 0) / counts.length;
  return counts.map((count) => (count - mean) * perCount);
}

/** NIED's K-NET and KiK-net: 17 labelled lines, then one channel in counts. */
export const knet: Format = {
  name: "K-NET",
  recognises: (text) => text.field("Origin Time") !== undefined && text.field("Dir\\.") !== undefined,
  read(text) {
    const scale = text.need(new RegExp(`^Scale Factor (${NUMBER}) ?\\((.+)\\) ?/ ?(${NUMBER})`, "i"), "a scale factor");
    const rate = text.numberField("Sampling Freq\\(Hz\\)");
    const duration = text.numberField("Duration Time\\(s\\)");
    if (!rate || !duration) throw new FormatError("the header does not give the sampling frequency and the duration");
    const { samples } = text.series(text.firstNumbers(scale.index), Math.round(rate * duration));
    const name = text.field("Dir\\.") || "1";
    // KiK-net numbers its channels N-S, E-W, U-D down the borehole, then the same at the surface.
    const sensor = Math.ceil(Number(name) / 3) || 0;
    return [
      {
        name,
        samples: fromCounts(samples, Number(scale.groups[0]) / Number(scale.groups[2])),
        dt: 1 / rate,
        unit: statedUnit(scale.groups[1], scale.index),
        vertical: isVertical(name) || name === "3" || name === "6",
        statedPeak: text.numberField("Max\\. Acc\\. \\(gal\\)"),
        recording: `${text.field("Origin Time")} ${text.field("Station Code")} ${sensor}`,
      },
    ];
  },
};

/** Taiwan's Central Weather Bureau: lines that start with #, then columns of time and each component. */
export const cwb: Format = {
  name: "CWB",
  recognises: (text) => text.field("SampleRate\\(Hz\\)") !== undefined && text.field("StationCode") !== undefined,
  read(text) {
    const sequence = text.need(/^# ?DataSequence ?: ?(.*)/i, "the order of the columns");
    const names = sequence.groups[0].replace(/\([^)]*\)/g, " ").match(/[a-z]\w*/gi) ?? [];
    if (names.length === 0) throw new FormatError("the header does not name the columns", sequence.index);
    const rate = text.numberField("SampleRate\\(Hz\\)");
    const duration = text.numberField("RecordLength\\(sec\\)");
    const unit = statedUnit(/^[^\s.]+/.exec(text.field("AmplitudeUnit") ?? "")?.[0]);
    const count = rate && duration ? Math.round(rate * duration) : undefined;
    const columns = text.columns(text.firstNumbers(sequence.index), names.length, count);
    return names
      .map((name, i) => ({ name, samples: columns[i], dt: rate && 1 / rate, unit, vertical: isVertical(name) }))
      .filter(({ name }) => !/^time$/i.test(name));
  },
};

const GEONET_COUNT = /^Number of points (\d+)/i;

/** GeoNet's volumes 1 and 2. Each component has 16 lines of text, 10 of numbers, and then its series. */
export const geonet: Format = {
  name: "GeoNet",
  recognises: (text) =>
    Boolean(text.find(/^(un)?corrected accelerogram/i, 0, 30) && text.find(/^Component \S+/i, 0, 60)) &&
    Boolean(text.find(GEONET_COUNT, 0, 60)),
  read(text) {
    const channels: Channel[] = [];
    for (let from = 0; text.find(GEONET_COUNT, from); ) {
      const { channel, end } = geonetComponent(text, from);
      channels.push(channel);
      from = end;
    }
    return channels;
  },
};

function geonetComponent(text: RecordText, from: number): { channel: Channel; end: number } {
  const size = text.need(GEONET_COUNT, "the number of points", from);
  const near = (pattern: RegExp, what: string): string[] =>
    text.need(pattern, what, size.index, size.index + 20).groups;
  const step = near(new RegExp(`at (${NUMBER}) s(?:ec)? intervals|intervals of (${NUMBER}) s`, "i"), "the time step");
  const [name] = near(/^Component ([^\s,;]+)/i, "the component");
  const [quantity, peak, unit] = near(
    new RegExp(`^(\\w+): ?peak ?(${NUMBER}|\\*+) ?(\\S+)`, "i"),
    "the peak and its unit",
  );
  refuseOtherQuantity(quantity, size.index);
  const header: number[] = [];
  for (let index = text.firstNumbers(size.index); header.length < 10 && index < text.lines.length; index++) {
    if (text.line(index) !== "") header.push(index);
  }
  const count = Number(size.groups[0]);
  if (header.length < 10) checkCount(count, 0, size.index);
  // The velocities and displacements follow with nothing between; the fourth line of integers counts them.
  const [, , , , velocities = 0, displacements = 0] = text.numbersAt(header[3]) ?? [];
  const { values, end } = text.block(header[9] + 1, 3);
  const found = values.length - velocities - displacements;
  if (found < count && text.numbersAt(end + 1)?.length) throw text.notNumbers(end);
  if (found < count && values.length >= count) {
    const cause = `with velocities and displacements the header gives ${count + velocities + displacements} points`;
    throw new FormatError(`${cause}, but the file holds ${values.length} (${count} stated, ${found} left)`, size.index);
  }
  checkCount(count, values.length < count ? values.length : found, size.index);
  const channel = {
    name,
    samples: new Float64Array(values.slice(0, count)),
    dt: toNumber(step[0] ?? step[1]),
    unit: statedUnit(unit, size.index),
    vertical: isVertical(name),
    statedPeak: Number(peak) || undefined,
  };
  return { channel, end };
}
