export * from "./engine/errors";
