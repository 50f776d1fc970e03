/** A run's line is `checksum key milliseconds result`, with the CRC-32 of everything after the first space. */
import { crc32 } from "node:zlib";

const KEY_START = 9;
const KEY_END = KEY_START + 32;
const SPACE = 32;
const CARRIAGE_RETURN = 13;
const ERROR_START = '{"status":"error"';

export interface JournalLine {
  key: string;
  milliseconds: number;
  /** Where the result's JSON lies in the line, in bytes. */
  start: number;
  length: number;
  isError: boolean;
}

export function formatLine(key: string, milliseconds: number, json: string): string {
  const body = `${key} ${milliseconds.toFixed(2)} ${json}`;
  return `${crc32(body).toString(16).padStart(8, "0")} ${body}\n`;
}

/** Takes a line without its newline, and gives nothing for a torn or corrupted one. */
export function parseLine(line: Buffer): JournalLine | undefined {
  // A copy through Windows may have changed the line ends.
  const end = line.length - Number(line[line.length - 1] === CARRIAGE_RETURN);
  if (end <= KEY_END) return undefined;
  if (Number(`0x${line.toString("latin1", 0, KEY_START - 1)}`) !== crc32(line.subarray(KEY_START, end)))
    return undefined;
  const start = line.indexOf(SPACE, KEY_END + 1) + 1;
  return {
    key: line.toString("latin1", KEY_START, KEY_END),
    milliseconds: Number(line.toString("latin1", KEY_END + 1, start - 1)),
    start,
    length: end - start,
    isError: line.toString("latin1", start, start + ERROR_START.length) === ERROR_START,
  };
}
