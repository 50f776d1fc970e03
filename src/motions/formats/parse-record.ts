import { cosmos, csmip, smc } from "./america.js";
import { type Channel, FormatError, type Layout } from "./channel.js";
import { columns } from "./columns.js";
import { afad, esm, itaca } from "./europe.js";
import { cwb, geonet, knet } from "./pacific.js";
import { peer } from "./peer.js";
import { RecordText } from "./record-text.js";
import { withoutTextColumns } from "./text-columns.js";

const PROVIDERS = [peer, esm, itaca, afad, knet, cwb, cosmos, geonet, csmip, smc];

export interface RecordFile {
  format: string;
  channels: Channel[];
  /** Whether the header calls the record synthetic. */
  synthetic: boolean;
}

/** Recognises a record file by its content. Throws a FormatError. */
export function parseRecord(content: string, maxSamples: number, layout?: Layout): RecordFile {
  const text = new RecordText(content, maxSamples);
  const format = PROVIDERS.find((provider) => provider.recognises(text)) ?? columns;
  const hasNumbers = format !== columns || text.firstNumbers(0) < text.lines.length;
  const numeric = hasNumbers ? undefined : withoutTextColumns(text);
  const channels = format.read(numeric === undefined ? text : new RecordText(numeric, maxSamples), layout);
  if (channels.length === 0 || channels.some(({ samples }) => samples.length < 2)) {
    throw new FormatError("a record needs at least two samples");
  }
  if (channels.some(({ samples }) => samples.length > maxSamples)) throw text.tooLong();
  return { format: format.name, channels, synthetic: Boolean(text.find(/^[#\s]*synthetic\b/i, 0, 5)) };
}
