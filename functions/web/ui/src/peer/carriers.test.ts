import { beforeEach, expect, test, vi } from "vitest";
import { reportCarrier } from "./carriers";
import { setBlocked } from "./relations";

const earlier = { target_id: "bo", category: "spam", notes: null, silent: false, created_at: "2026-01-01T10:00:00Z" };

vi.mock("../api", () => ({ all: async () => [earlier] }));
vi.mock("./relations", () => ({ setBlocked: vi.fn() }));
beforeEach(() => void vi.clearAllMocks());

const arrived = (more) =>
  reportCarrier.arrived(
    { kind: "report", filing: { target_id: "bo", category: "spam", ...more } },
    new Date("2026-01-01T09:30:00Z"),
  );

test("an ordinary report is not taken for the urgent one that followed it", async () => {
  expect(await arrived({})).toBe(true);
  expect(await arrived({ urgent: true })).toBe(false);
  expect(setBlocked).not.toHaveBeenCalled();
});

test("a report that seems to have arrived still makes its block", async () => {
  expect(await arrived({ block: true })).toBe(true);
  expect(setBlocked).toHaveBeenCalledWith("bo", true);
});
