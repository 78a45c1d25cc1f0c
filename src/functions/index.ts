export * from "./convert";
export * from "./curves";
export * from "./fitting";
export * from "./network";
export * from "./region";
export * from "./stocks";
export * from "./yield";
