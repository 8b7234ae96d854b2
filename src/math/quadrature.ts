export interface Rule {
  nodes: number[];
  weights: number[];
}

/** Gauss–Legendre rule on [low, high], exact for polynomials of degree below 2·count. */
export function gaussLegendre(count: number, low: number, high: number): Rule {
  const rule: Rule = { nodes: [], weights: [] };
  for (let i = 0; i < count; i++) {
    let x = -Math.cos((Math.PI * (i + 0.75)) / (count + 0.5));
    let slope = 1;
    for (let step = 1; Math.abs(step) > 1e-14; x -= step) {
      let previous = 1;
      let value = x;
      for (let n = 2; n <= count; n++) [previous, value] = [value, ((2 * n - 1) * x * value - (n - 1) * previous) / n];
      slope = (count * (x * value - previous)) / (x * x - 1);
      step = value / slope;
    }
    rule.nodes.push(low + ((high - low) * (x + 1)) / 2);
    rule.weights.push((high - low) / ((1 - x * x) * slope * slope));
  }
  return rule;
}

export function integrate(f: (x: number) => number, low: number, high: number, count: number): number {
  const { nodes, weights } = gaussLegendre(count, low, high);
  return nodes.reduce((total, x, i) => total + weights[i] * f(x), 0);
}
