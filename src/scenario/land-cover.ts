import type { Scenario } from "./scenario.js";

/** What one class of land cover does to the echo. */
export interface CoverClass {
  gammaDb: number;
  windShare: number;
  buildingsPerKm2: number;
}

/**
 * ESA WorldCover's classes. γ follows the typical X-band values for flatland, farmland and wooded hills, and the rest
 * are estimates beside those.
 */
export const LAND_COVER: Readonly<Record<number, CoverClass & { name: string }>> = {
  10: { name: "trees", gammaDb: -10, windShare: 1, buildingsPerKm2: 0 },
  20: { name: "shrubs", gammaDb: -13, windShare: 0.7, buildingsPerKm2: 0 },
  30: { name: "grass", gammaDb: -18, windShare: 0.5, buildingsPerKm2: 1 },
  40: { name: "crops", gammaDb: -15, windShare: 0.7, buildingsPerKm2: 2 },
  50: { name: "built-up", gammaDb: -5, windShare: 0, buildingsPerKm2: 100 },
  60: { name: "bare", gammaDb: -20, windShare: 0, buildingsPerKm2: 0 },
  70: { name: "snow", gammaDb: -20, windShare: 0, buildingsPerKm2: 0 },
  80: { name: "water", gammaDb: -35, windShare: 1, buildingsPerKm2: 0 },
  90: { name: "wetland", gammaDb: -17, windShare: 0.5, buildingsPerKm2: 0 },
  95: { name: "mangroves", gammaDb: -10, windShare: 1, buildingsPerKm2: 0 },
  100: { name: "moss", gammaDb: -20, windShare: 0, buildingsPerKm2: 0 },
};

/** The table with a scenario's own changes. A new class needs its γ, and is still and empty by default. */
export function coverClasses({ site }: Pick<Scenario, "site">): Map<number, CoverClass> {
  const table = new Map<number, CoverClass>(Object.entries(LAND_COVER).map(([code, each]) => [Number(code), each]));
  for (const { code, ...given } of site?.classes ?? []) {
    const known = table.get(code);
    const gammaDb = given.gammaDb ?? known?.gammaDb;
    const windShare = given.windShare ?? known?.windShare ?? 0;
    const buildingsPerKm2 = given.buildingsPerKm2 ?? known?.buildingsPerKm2 ?? 0;
    if (gammaDb !== undefined) table.set(code, { gammaDb, windShare, buildingsPerKm2 });
  }
  return table;
}

/** The class that stands for a site on smooth, even ground. Undefined without land cover. */
export const typicalCover = ({ site }: Pick<Scenario, "site">): CoverClass | undefined =>
  site?.landCover ? coverClasses({ site }).get(site.typicalClass ?? NaN) : undefined;
