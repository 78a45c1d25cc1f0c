import { counted } from "../../engine/format";

export function timeLeft(seconds: number): string {
  const [count, unit] =
    seconds < 90 ? [seconds, "second"] : seconds < 5400 ? [seconds / 60, "minute"] : [seconds / 3600, "hour"];
  return `about ${counted(Math.max(1, Math.round(count)), unit)} left`;
}
