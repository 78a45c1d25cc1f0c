export const DEFAULT_PORT = 3100;
export const MOST_WORKERS = 64;
