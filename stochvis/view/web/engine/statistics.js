// A share of the omniscient optimum and its 95% interval, as `ratio` gives them in trials/statistics.py.

const Z_95 = 1.959963984540054;
// A sample may have missed a rare outcome. So its spread counts this many more trials, each one step off the rest.
const UNSEEN = 2;

// Stirling's series, once x is large enough for it.
function logGamma(x) {
  if (x < 12) return logGamma(x + 1) - Math.log(x);
  return (
    (x - 0.5) * Math.log(x) - x + Math.log(2 * Math.PI) / 2 + 1 / (12 * x) - 1 / (360 * x ** 3) + 1 / (1260 * x ** 5)
  );
}

// The chance that Beta(a, b) is under x: a continued fraction, by Lentz's method, from the side where it is quick.
function betaBelow(a, b, x) {
  const mirrored = x > (a + 1) / (a + b + 2);
  if (mirrored) [a, b, x] = [b, a, 1 - x];
  let [fraction, upper, lower] = [1, 1, 0];
  for (let term = 1; Math.abs(upper * lower - 1) > 1e-12; term += 1) {
    const half = Math.floor(term / 2);
    const numerator = (x * (term % 2 ? -(a + half) * (a + b + half) : half * (b - half))) / (a + term - 1) / (a + term);
    upper = 1 + numerator / upper;
    lower = 1 / (1 + numerator * lower);
    fraction *= upper * lower;
  }
  const logBeta = logGamma(a) + logGamma(b) - logGamma(a + b);
  const chance = Math.exp(a * Math.log(x) + b * Math.log1p(-x) - logBeta) / (a * fraction);
  return mirrored ? 1 - chance : chance;
}

function betaQuantile(a, b, chance) {
  let x = 0.5;
  for (let stride = 0.25; stride > 1e-11; stride /= 2) x += betaBelow(a, b, x) < chance ? stride : -stride;
  return x;
}

// How many standard errors a 95% interval reaches to each side, by Student's t.
export function t95(trials) {
  return Math.sqrt((trials - 1) * (1 / betaQuantile((trials - 1) / 2, 0.5, 0.05) - 1));
}

function mean(values) {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

// The ratio of two mean counts from the same draws. Nothing out of nothing counts as all, and one trial has no interval.
export function ratio(achieved, benchmark) {
  const [trials, scale] = [achieved.length, mean(benchmark)];
  const value = scale ? mean(achieved) / scale : 1;
  if (trials < 2) return { value, trials };
  if (!scale) return { value, trials, low: 0, high: 1 };
  // The delta method gives the error, and the interval is Clopper and Pearson's, for as many tosses as are as precise.
  const variance = mean(achieved.map((size, i) => (size - value * benchmark[i]) ** 2)) / (trials - 1) / scale ** 2;
  const unit = 1 / (scale * trials);
  const tosses = ((value * (1 - value) + UNSEEN * unit) / (variance + UNSEEN * unit ** 2)) * (Z_95 / t95(trials)) ** 2;
  const [heads, tails] = [tosses * value, tosses * (1 - value)];
  const low = heads ? betaQuantile(heads, tails + 1, 0.025) : 0;
  return { value, trials, low, high: tails ? betaQuantile(heads + 1, tails, 0.975) : 1 };
}
