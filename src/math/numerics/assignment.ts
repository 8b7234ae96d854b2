import { munkres } from "munkres";
import { groupsOf } from "../../support/groups.js";

/** A pairing that may be made, and what it gains over leaving both sides alone. */
export interface Link {
  row: number;
  column: number;
  gain: number;
}

/** Groups the links that compete, directly or through others. */
function contests<L extends Link>(links: readonly L[]): L[][] {
  const parents = new Map<number, number>();
  const rootOf = (node: number): number => {
    let root = node;
    while (parents.has(root)) root = parents.get(root) as number;
    if (root !== node) parents.set(node, root);
    return root;
  };
  // Columns are numbered below zero, apart from the rows.
  for (const { row, column } of links) {
    const [first, second] = [rootOf(row), rootOf(-1 - column)];
    if (first !== second) parents.set(first, second);
  }
  return groupsOf(links, ({ row }) => rootOf(row));
}

function settle<L extends Link>(links: L[]): L[] {
  if (links.length === 1) return links;
  const placesOf = (side: "row" | "column"): Map<number, number> =>
    new Map([...new Set(links.map((link) => link[side]))].map((index, place) => [index, place]));
  const [rows, columns] = [placesOf("row"), placesOf("column")];
  const table = Array.from(rows, () => new Array<L | undefined>(columns.size).fill(undefined));
  for (const link of links) table[rows.get(link.row) as number][columns.get(link.column) as number] = link;
  const costs = table.map((row) => row.map((link) => -(link?.gain ?? 0)));
  return munkres(costs).flatMap(([row, column]) => table[row][column] ?? []);
}

/** The links of greatest total gain in which no row or column is used twice. Each contest is solved on its own. */
export const bestLinks = <L extends Link>(links: readonly L[]): L[] =>
  contests(links.filter(({ gain }) => gain > 0)).flatMap(settle);
