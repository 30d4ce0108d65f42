// A reporter can make her report urgent while a reviewer has it open, and a measure then tells the person of it.
import { type Problem, problem } from "../api";
import { Note } from "../kit";

export function newFear(): Problem {
  return problem("now_urgent", "Nothing was decided: a reporter now fears harm. Reload, and read the thread first.");
}

export function MeasureTellsThem() {
  return (
    <Note tone="warn">They may not have heard of this report, and a measure tells them. The reporter fears harm.</Note>
  );
}
