/** Calls `once` for `duration` seconds, and gives the time of one call. It is the mean, so that collecting garbage counts. */
export function secondsEach(once, duration) {
  const start = performance.now();
  let calls = 0;
  for (; calls < 3 || performance.now() - start < duration * 1000; calls++) once();
  return (performance.now() - start) / 1000 / calls;
}
