import { messageOf } from "../../engine/errors";

/** What some work returns, or the message of what it throws. */
export function orMessage<T extends object | undefined>(work: () => T): T | string {
  try {
    return work();
  } catch (error) {
    return messageOf(error);
  }
}
