export { all, api, must, type Page, type Schemas } from "./client";
export { idIn, isUserId } from "./ids";
export { asProblem, Problem, problem } from "./problem";
