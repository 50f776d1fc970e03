import { appendFileSync, copyFileSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Journal } from "../../src/campaign/journal.js";
import { KeyIndex } from "../../src/campaign/key-index.js";
import { contentHash } from "../../src/study/content-hash.js";
import { journalFiles, workspace } from "./fixture.js";

const key = (i) => contentHash(String(i));
const result = (i) => ({ status: "completed", value: i, name: "é€😀" });
const failure = { status: "error", message: "no" };

function store(folder, entries, assignment = {}) {
  const journal = new Journal(folder, assignment);
  for (const [i, value] of entries) journal.append(key(i), { json: JSON.stringify(value), milliseconds: 1 });
  journal.close();
}

function read(folder, count, assignment = {}) {
  const journal = new Journal(folder, assignment);
  const results = Array.from({ length: count }, (_, i) => journal.get(key(i)));
  journal.close();
  return results;
}

const FIVE = [0, 1, 2, 3, 4].map((i) => [i, result(i)]);

test("the index agrees with a Map through growth, also for offsets past 4 GiB", () => {
  const index = new KeyIndex();
  const place = (i) => ({ file: i % 7, offset: i * 2 ** 21 + 1, length: i + 1, isError: i % 5 === 0 });
  for (let i = 0; i < 5000; i++) index.add(key(i), place(i));
  const numbers = [...Array(5000).keys()];
  expect(numbers.map((i) => index.get(key(i)))).toEqual(numbers.map(place));
  expect([index.size, index.get(key(-1))]).toEqual([5000, undefined]);
});

test("opening a journal writes nothing", () => {
  const { path } = workspace(0);
  new Journal(path("out")).close();
  expect(existsSync(path("out"))).toBe(false);
});

test("a journal cut at any byte keeps exactly its whole lines", () => {
  const out = workspace(0).path("out");
  store(out, FIVE);
  const [file] = journalFiles(out);
  const bytes = readFileSync(file);
  const check = (length) => {
    writeFileSync(file, bytes.subarray(0, length));
    const whole = bytes.toString("latin1", 0, length + 1).split("\n").length - 2;
    expect(read(out, 5)).toEqual(FIVE.map(([i, value]) => (i < whole ? value : undefined)));
  };
  fc.assert(fc.property(fc.nat(bytes.length), check), { seed: 1, numRuns: 80 });
});

test("a changed byte loses at most two runs and alters none", () => {
  const out = workspace(0).path("out");
  store(out, FIVE);
  const [file] = journalFiles(out);
  const bytes = readFileSync(file);
  const check = (at, flip) => {
    writeFileSync(file, Buffer.from(bytes.map((byte, i) => (i === at ? byte ^ flip : byte))));
    const kept = read(out, 5).filter(Boolean);
    expect(kept.length).toBeGreaterThanOrEqual(3);
    expect(kept).toEqual(kept.map(({ value }) => result(value)));
  };
  const position = fc.integer({ min: bytes.indexOf("\n"), max: bytes.length - 1 });
  fc.assert(fc.property(position, fc.integer({ min: 1, max: 255 }), check), { seed: 2, numRuns: 80 });
});

test("a result wins over an error, whichever came first", () => {
  const out = workspace(0).path("out");
  store(out, [
    [0, failure],
    [0, result(0)],
    [1, result(1)],
    [1, failure],
    [2, failure],
  ]);
  expect(read(out, 3)).toEqual([result(0), result(1), failure]);
});

test("copied, joined and Windows-ended journals merge, and other files do no harm", () => {
  const { path, write } = workspace(0);
  store(path("a"), FIVE.slice(0, 2));
  store(path("b"), FIVE.slice(2, 4));
  store(path("c"), FIVE.slice(4));
  const [[a], [b], [c]] = ["a", "b", "c"].map((name) => journalFiles(path(name)));
  copyFileSync(a, `${a}.copy`);
  appendFileSync(a, readFileSync(b));
  write("a/journal/other machine/c.log", readFileSync(c, "utf8").replaceAll("\n", "\r\n"));
  write("a/journal/notes.txt", "{}\nnull\nsome notes that are longer than a checksum and a key together\n");
  expect(read(path("a"), 5)).toEqual(FIVE.map(([, value]) => value));
});

test("a line longer than the read buffer comes back", () => {
  const out = workspace(0).path("out");
  const long = { status: "completed", text: "x".repeat(3 << 20) };
  store(out, [[0, long], FIVE[1]]);
  expect(read(out, 2)).toEqual([long, result(1)]);
});

test("lines written by the first release stay readable", () => {
  const { path, write } = workspace(0);
  const header = '{"format":"sidesway-journal","version":1}';
  write("out/journal/old.log", `${header}\nc7a77762 5feceb66ffc86f38d952786c6d696c79 1.00 {"status":"completed"}\n`);
  expect(read(path("out"), 1)).toEqual([{ status: "completed" }]);
});

test("a shard reads every journal but those of its siblings", () => {
  const out = workspace(0).path("out");
  const share = (plan, index, count) => ({ plan, shard: { index, count } });
  const writers = [share("p", 1, 3), share("p", 2, 3), share("p", 2, 4), share("q", 2, 3), {}];
  for (const [i, writer] of writers.entries()) store(out, [FIVE[i]], writer);
  expect(read(out, 5, writers[0]).map(Boolean)).toEqual([true, false, true, true, true]);
  expect(read(out, 5).every(Boolean)).toBe(true);
});

test("a damaged header costs no run", () => {
  const out = workspace(0).path("out");
  store(out, FIVE);
  const [file] = journalFiles(out);
  writeFileSync(file, readFileSync(file, "utf8").replace('"version"', '"ver#ion"'));
  expect(read(out, 5)).toEqual(FIVE.map(([, value]) => value));
});
