import { useEffect, useState } from "preact/hooks";

/** Whether a value has stayed the same for a while, as when someone has stopped typing. */
export function usePaused(value: string, ms: number): boolean {
  const [rested, setRested] = useState(value);
  useEffect(() => {
    const timer = setTimeout(() => setRested(value), ms);
    return () => clearTimeout(timer);
  }, [value]);
  return rested === value;
}
