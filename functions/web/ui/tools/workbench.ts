import { mkdirSync, readFileSync, renameSync, rmSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import type { Plugin } from "vite";

/** It is no file: `workbench` makes it from index.html. */
export const workbenchPage = resolve("workbench.html");

/** Builds the local stack's page, moves it out of the folder that Lambda's binary embeds, and fails if any of it stays. */
export function workbench(folder: string): Plugin {
  return {
    name: "workbench",
    resolveId: (id) => (id === workbenchPage ? id : null),
    load: (id) =>
      id === workbenchPage
        ? readFileSync("index.html", "utf8").replace("/src/main.ts", "/src/workbench/main.tsx")
        : null,
    writeBundle({ dir = "" }, bundle) {
      rmSync(folder, { recursive: true, force: true });
      mkdirSync(join(folder, "assets"), { recursive: true });
      for (const [name, output] of Object.entries(bundle)) {
        if (basename(name).startsWith("workbench")) {
          renameSync(join(dir, name), join(folder, name === "workbench.html" ? "index.html" : name));
        } else if (output.type === "chunk" && output.code.includes("/_local/")) {
          this.error(`${name} calls the local stack's controls, and would be deployed`);
        }
      }
    },
  };
}
