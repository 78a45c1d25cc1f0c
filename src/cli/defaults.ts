export const DEFAULT_PORT = 3100;
export const MOST_WORKERS = 64;
export const MOST_DEFAULT_WORKERS = 8;
