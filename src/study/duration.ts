const SECONDS_IN = { s: 1, min: 60, h: 3600, d: 86_400 };

/** "90 min", or one of Slurm's forms: M:S, H:M:S, D-H, D-H:M and D-H:M:S. Anything else is NaN. */
export function secondsIn(text: string, plainUnit: keyof typeof SECONDS_IN): number {
  const [, number, unit = plainUnit] = /^(\d+(?:\.\d+)?)\s*(s|min|h|d)?$/.exec(text) ?? [];
  if (number) return Number(number) * SECONDS_IN[unit as keyof typeof SECONDS_IN];
  const [, days, clock] = /^(?:(\d+)-)?(\d+(?::\d+){0,2})$/.exec(text) ?? [];
  if (!clock) return Number.NaN;
  const parts = clock.split(":").map(Number);
  const [hours, minutes = 0, seconds = 0] = days || parts.length === 3 ? parts : [0, ...parts];
  return ((Number(days ?? 0) * 24 + hours) * 60 + minutes) * 60 + seconds;
}
