// A worker whose orders say how it is to fail, and how many times. `tries` is in shared memory.
const FAILURES = {
  die: () => process.exit(7),
  hang() {
    for (;;);
  },
  swell() {
    for (const hoard = []; ; ) hoard.push(new Array(100_000).fill(0.5));
  },
};

export default function runBatch({ orders, cursor }) {
  return orders.map(({ task, settings: { tries, failures } }) => {
    Atomics.add(cursor, 0, 1);
    if (Atomics.add(tries, 0, 1) < failures) FAILURES[task]();
    return { json: '{"status":"completed"}', milliseconds: 0.1 };
  });
}
