export * from "./fitting";
export * from "./network";
