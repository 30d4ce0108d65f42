import { type Inputs, useEffect, useRef, useState } from "preact/hooks";
import { asProblem, type Problem } from "../api";

export interface Load<T> {
  /** Stays while a reload runs. */
  data: T | undefined;
  problem: Problem | undefined;
  loading: boolean;
  reload(): Promise<void>;
  /** Replaces the data, as with the answer to a write. */
  set(data: T): void;
}

/** Reads when the component appears and whenever an input changes. A late answer to an earlier read is dropped. */
export function useLoad<T>(read: () => Promise<T>, inputs: Inputs): Load<T> {
  const [state, setState] = useState<{ data?: T; problem?: Problem; loading: boolean }>({ loading: true });
  const turn = useRef(0);
  const latest = useRef(read);
  latest.current = read;

  async function load(keep: boolean): Promise<void> {
    const mine = ++turn.current;
    setState((old) => ({ data: keep ? old.data : undefined, loading: true }));
    try {
      const data = await latest.current();
      if (mine === turn.current) setState({ data, loading: false });
    } catch (error) {
      if (mine === turn.current) setState({ problem: asProblem(error), loading: false });
    }
  }

  useEffect(() => {
    void load(false);
    return () => void turn.current++;
  }, inputs);

  return {
    data: state.data,
    problem: state.problem,
    loading: state.loading,
    reload: () => load(true),
    set(data) {
      turn.current++;
      setState({ data, loading: false });
    },
  };
}

export interface Action<Args extends unknown[]> {
  /** Resolves to whether it succeeded. It never throws, and does nothing while busy. */
  run(...args: Args): Promise<boolean>;
  busy: boolean;
  problem: Problem | undefined;
}

/** Wraps a write, so that it cannot be doubled and its refusal can be shown. */
export function useAction<Args extends unknown[]>(act: (...args: Args) => Promise<unknown>): Action<Args> {
  const [state, setState] = useState<{ busy: boolean; problem?: Problem }>({ busy: false });
  const running = useRef(false);

  async function run(...args: Args): Promise<boolean> {
    if (running.current) return false;
    running.current = true;
    setState({ busy: true });
    try {
      await act(...args);
      setState({ busy: false });
      return true;
    } catch (error) {
      setState({ busy: false, problem: asProblem(error) });
      return false;
    } finally {
      running.current = false;
    }
  }
  return { run, busy: state.busy, problem: state.problem };
}

/** Repeats a task while `active` and the page is in view. */
export function useEvery(ms: number, active: boolean, task: () => unknown): void {
  useEffect(() => {
    if (!active) return;
    const timer = setInterval(() => document.hidden || task(), ms);
    return () => clearInterval(timer);
  }, [active]);
}
