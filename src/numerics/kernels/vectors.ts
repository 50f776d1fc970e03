/** Copies `count` doubles. */
export function copy(target: usize, source: usize, count: i32): void {
  memory.copy(target, source, usize(count) << 3);
}
