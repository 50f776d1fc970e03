import { type Format, FormatError, isVertical, refuseOtherQuantity, statedUnit } from "./channel.js";
import type { RecordText } from "./record-text.js";

function countIn(text: RecordText, label: string): number {
  const count = text.numberField(label);
  if (count === undefined || !Number.isInteger(count)) throw new FormatError(`the header does not give ${label}`);
  return count;
}

/** The DYNA header of "KEY: value" lines, then one channel: ESM, ITACA, and AFAD since its change of format. */
export const esm: Format = {
  name: "ESM",
  recognises: (text) => text.field("SAMPLING_INTERVAL_S") !== undefined || text.field("HEADER_FORMAT") !== undefined,
  read(text) {
    refuseOtherQuantity(text.field("DATA_TYPE") ?? "");
    const unit = statedUnit(text.field("UNITS"));
    const count = countIn(text, "NDATA");
    const name = text.field("STREAM|COMPONENT") || "1";
    const instrument = ["EVENT_DATE_YYYYMMDD", "EVENT_TIME_HHMMSS", "NETWORK", "STATION_CODE", "LOCATION"];
    return [
      {
        name,
        samples: text.series(text.firstNumbers(text.need(/^NDATA/i, "NDATA").index), count).samples,
        dt: text.numberField("SAMPLING_INTERVAL_S"),
        unit,
        vertical: isVertical(name),
        statedPeak: unit === "cm/s2" ? text.numberField("PGA_CM/S\\^2") : undefined,
        recording: `${instrument.map((key) => text.field(key))} ${name.length === 3 ? name.slice(0, 2) : ""}`,
      },
    ];
  },
};

/** ITACA's first format, from the European strong-motion database: labelled lines, then one channel. */
export const itaca: Format = {
  name: "ITACA",
  recognises: (text) => text.field("Time Increment \\(s\\)") !== undefined && text.field("Orientation") !== undefined,
  read(text) {
    const series = text.need(/^(\w+) time series in ([^\s,;]+)/i, "the quantity and its unit");
    refuseOtherQuantity(series.groups[0], series.index);
    const name = text.field("Orientation") || "1";
    const unit = statedUnit(series.groups[1], series.index);
    return [
      {
        name,
        samples: text.series(series.index + 1, countIn(text, "Number of Data")).samples,
        dt: text.numberField("Time Increment \\(s\\)"),
        unit,
        vertical: isVertical(name),
        statedPeak: unit === "m/s2" ? text.numberField("PGA \\(m/s/s\\)") : undefined,
        recording: `${text.field("Event Date & Time")} ${text.field("Station Code / Name")}`,
      },
    ];
  },
};

/** AFAD's first format: labelled lines, then a column for each of three components. */
export const afad: Format = {
  name: "AFAD",
  recognises: (text) => Boolean(text.find(/^STRONG GROUND MOTION RECORDS OF T/i, 0, 30)),
  read(text) {
    const titles = text.need(/^(?:(?:N-S|E-W|U-D)[ ,;]*)+$/i, "the columns' components");
    const names = text.line(titles.index).match(/\w-\w/g) ?? [];
    const peaks = text.find(/PGA VALUES ?\(([^)]+)\)(.*)/i);
    const columns = text.columns(titles.index + 1, names.length, countIn(text, "NUMBER OF DATA"));
    return names.map((name, column) => ({
      name,
      samples: columns[column],
      dt: text.numberField("SAMPLING INTERVAL \\(sec\\)"),
      unit: statedUnit(peaks?.groups[0], peaks?.index),
      vertical: isVertical(name),
      statedPeak: Number.parseFloat(peaks?.groups[1].split(`(${name})`)[1] ?? "") || undefined,
    }));
  },
};
