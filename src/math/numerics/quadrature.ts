export interface Rule {
  nodes: number[];
  weights: number[];
}

/** Newton's method stops at a step this small: a few tens of roundings. */
const NODE_TOLERANCE = 1e-14;

/** On [−1, 1], by Newton's method on the Legendre polynomial. */
function unitRule(count: number): Rule {
  const rule: Rule = { nodes: [], weights: [] };
  for (let i = 0; i < count; i++) {
    // The asymptotic place of the root.
    let x = -Math.cos((Math.PI * (i + 0.75)) / (count + 0.5));
    let slope = 1;
    let step = 1;
    while (Math.abs(step) > NODE_TOLERANCE) {
      let previous = 1;
      let value = x;
      for (let n = 2; n <= count; n++) {
        const next = ((2 * n - 1) * x * value - (n - 1) * previous) / n;
        previous = value;
        value = next;
      }
      slope = (count * (x * value - previous)) / (x * x - 1);
      step = value / slope;
      x -= step;
    }
    rule.nodes.push(x);
    rule.weights.push(2 / ((1 - x * x) * slope * slope));
  }
  return rule;
}

/** Gauss–Legendre rule on [low, high], exact for polynomials of degree below 2·count. */
export function gaussLegendre(count: number, low: number, high: number): Rule {
  const { nodes, weights } = unitRule(count);
  const half = (high - low) / 2;
  return { nodes: nodes.map((x) => low + half * (x + 1)), weights: weights.map((weight) => half * weight) };
}

export function integrate(f: (x: number) => number, low: number, high: number, count: number): number {
  const { nodes, weights } = gaussLegendre(count, low, high);
  return nodes.reduce((total, x, i) => total + weights[i] * f(x), 0);
}
