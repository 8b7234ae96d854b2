import { clamp } from "../../math/scalar.js";
import { halfWidthOf, type Patterns } from "../compensation/clutter-spectrum.js";
import { flightOf } from "../stream/flight-of.js";
import type { Mounting } from "../stream/dwell.js";
import { type MapAxes, rangeAt } from "../stream/maps.js";

/** Nodes to the beam's half width in elevation: within so many half widths of its axis, and beyond. */
const NODES = { near: 5, far: 1, nearWidths: 3 };
/** Radians. A wide beam's patterns still change over this angle. */
const WIDEST_STEP = 0.05;

/** The gates at which the nominal patterns are looked up. Between them, what follows from the patterns is interpolated. */
export function nodeGates(axes: MapAxes, mounting: Mounting, patterns: Patterns): number[] {
  const { ground, aim } = flightOf(mounting);
  const halfWidth = halfWidthOf(patterns);
  const gates = [0];
  let last = ground.depression(rangeAt(axes, 0));
  for (let gate = 1; gate < axes.gates - 1; gate++) {
    const depression = ground.depression(rangeAt(axes, gate));
    const isNear = Math.abs(depression - aim.tilt) < NODES.nearWidths * halfWidth;
    if (last - depression < Math.min(WIDEST_STEP, halfWidth / (isNear ? NODES.near : NODES.far))) continue;
    gates.push(gate);
    last = depression;
  }
  return [...gates, Math.max(1, axes.gates - 1)];
}

/** The node before a gate, and how far the gate lies toward the next, from 0 to 1. */
export function betweenNodes(nodes: readonly number[], position: number): { node: number; along: number } {
  const gate = clamp(position, 0, nodes[nodes.length - 1]);
  const node = Math.max(0, nodes.findIndex((end) => end >= gate) - 1);
  return { node, along: (gate - nodes[node]) / (nodes[node + 1] - nodes[node]) };
}

/** What of a map's axes a table by bin and node depends on, as a cache's key. */
export function tableKey(axes: MapAxes): unknown[] {
  const { bins, gates, nearRange, gateSpacing, velocityAmbiguity, isKeystoned, window } = axes;
  return [bins, gates, nearRange, gateSpacing, velocityAmbiguity, isKeystoned, window.length, window[1]];
}
