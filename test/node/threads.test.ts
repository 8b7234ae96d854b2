import { describe, expect, it } from "vitest";
import { inTurn } from "../../src/node/threads/in-turn.js";
import { spansOf } from "../../src/node/threads/run-on-cores.js";

describe("jobs that reach a thread together", () => {
  it("each have their result sent before the next starts", async () => {
    const events = [];
    const task = inTurn((job) => events.push(`run ${job}`));
    const handle = async (job) => {
      await task(job);
      events.push(`send ${job}`);
    };
    await Promise.all([1, 2, 3].map(handle));
    expect(events).toEqual(["run 1", "send 1", "run 2", "send 2", "run 3", "send 3"]);
  });

  it("fail one at a time", async () => {
    const task = inTurn(JSON.parse);
    const [broken, whole] = await Promise.allSettled([task("{"), task("7")]);
    expect(broken.status).toBe("rejected");
    expect(whole).toEqual({ status: "fulfilled", value: 7 });
  });
});

describe("a run's spans", () => {
  it.each([
    [1, 38, 4],
    [3, 38, 22],
    [97, 1, 4],
    [100, 38, 1],
    [4000, 38, 4],
  ])("hold each of %i CPIs once and in order, at most %i at a time, in %i lanes", (cpis, longest, lanes) => {
    const spans = spansOf(cpis, longest, lanes);
    const held = spans.flatMap(({ first, count }) => Array.from({ length: count }, (_, i) => first + i));
    expect(held).toEqual([...Array(cpis).keys()]);
    expect(spans.every(({ count }) => count >= 1 && count <= longest)).toBe(true);
  });

  it("shorten towards the end where lanes share them, and only there", () => {
    const counts = (lanes) => spansOf(40, 8, lanes).map(({ count }) => count);
    expect(counts(1)).toEqual([8, 8, 8, 8, 8]);
    expect(counts(4)).toEqual([8, 8, 6, 5, 4, 3, 2, 1, 1, 1, 1]);
  });
});
