import type { z } from "zod";
import type { Scenario, scenarioSchema } from "./scenario.js";

/** What the schema gives: a scenario that lacks the defaults which depend on other keys. */
export type ParsedScenario = z.output<typeof scenarioSchema>;

type Platform = NonNullable<ParsedScenario["platform"]>;

type With<T, K extends keyof T> = Omit<T, K> & { [P in K]-?: NonNullable<T[P]> };

/** The schema's output, once `resolveScenario` has filled in those defaults. */
interface Resolved extends Omit<ParsedScenario, "antenna" | "targets" | "radar" | "platform"> {
  antenna: With<ParsedScenario["antenna"], "case">;
  targets: With<ParsedScenario["targets"][number], "id" | "range">[];
  radar?: With<NonNullable<ParsedScenario["radar"]>, "sampleRate" | "rangeWindow">;
  platform?: With<Omit<Platform, "origin">, "speed" | "altitude" | "depression"> & {
    origin?: With<NonNullable<Platform["origin"]>, "latitude" | "longitude">;
  };
}

/** Assignment overlooks an optional key that only one side has, so types are also compared with every key required. */
type Complete<T> = T extends object ? { [K in keyof T]-?: Complete<T[K]> } : T;
type Mutual<A, B> = [A, B] extends [B, A] ? true : false;
type Holds<Claim extends true> = Claim;

/** @typecheck Does not compile if `types.ts` differs from the schema. `npm run docs` writes that file again. */
export type TypesMatchSchema = [
  Holds<Mutual<Scenario, Resolved>>,
  Holds<Mutual<Complete<Scenario>, Complete<Resolved>>>,
];
