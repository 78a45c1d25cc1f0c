import * as implementations from "../../functions";
import metadata from "../../generated/functions.json";

/** The fields of Excel's function metadata that a Univer host needs. */
export interface FunctionMetadata {
  id: string;
  name: string;
  description?: string;
  parameters: { name: string; description?: string; optional?: boolean; dimensionality?: string }[];
  options?: { cancelable?: boolean };
}

export interface FunctionLibrary {
  functions: FunctionMetadata[];
  /** By id. */
  implementations: Record<string, unknown>;
}

export const YPR_LIBRARY: FunctionLibrary = { functions: metadata.functions, implementations };
