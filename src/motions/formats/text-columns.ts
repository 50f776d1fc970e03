import type { RecordText } from "./record-text.js";

const TITLE_LINES = 200;
const isWords = (cell: string): boolean => /\p{L}{2}|\d:\d/u.test(cell) && !/nan|inf|#/i.test(cell);

/** A titled table without its columns of remarks or clock times, which hold no number in any row; else undefined. */
export function withoutTextColumns({ lines }: RecordText): string | undefined {
  const last = lines.findLast((line) => line.trim() !== "") ?? "";
  const delimiter = [";", "\t", ","].find((one) => last.includes(one));
  if (!delimiter || last.length > 2000) return undefined;
  const { length: width } = last.split(delimiter);
  const titles = lines.slice(0, TITLE_LINES).findIndex((line) => line.split(delimiter).length === width);
  const rows = lines.map((line, i) => (i < titles || line.trim() === "" ? undefined : line.split(delimiter)));
  if (titles < 0 || rows[titles]?.some((cell) => /^\s*[-+.\d]/.test(cell))) return undefined;
  const isText = Array.from({ length: width }, (_, column) =>
    rows.every((cells, i) => !cells || i === titles || !cells[column]?.trim() || isWords(cells[column])),
  );
  if (!isText.includes(true) || !isText.includes(false)) return undefined;
  return lines.map((line, i) => rows[i]?.filter((_, column) => !isText[column]).join(delimiter) ?? line).join("\n");
}
