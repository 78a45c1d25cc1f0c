import { GROWTH_FORMS } from "../biology/growth";
import { ALL_MODELS } from "./parameters";

/** Labels whose value is a word. Each holds for the whole stock, but `growth` may differ between the sexes. */
export const WORD_PARAMETERS = {
  model: {
    help: "Population model",
    choices: ALL_MODELS,
    aliases: ["population model"],
  },
  "length unit": {
    help: "Unit of every length, in and out",
    choices: ["mm", "cm", "in"],
    aliases: ["length units"],
  },
  "weight unit": {
    help: "Unit of weight in a and roe a",
    choices: ["g", "kg", "lb", "oz"],
    aliases: ["weight units"],
  },
  growth: {
    help: "Form of the growth curve",
    choices: GROWTH_FORMS,
    aliases: ["growth form", "growth model"],
  },
  regulation: {
    help: "The regulation now in force",
    choices: [],
    aliases: [
      "MLL",
      "minLL",
      "length limit",
      "minimum length",
      "minimum length limit",
      "limit",
      "current regulation",
    ],
  },
} as const;

export type WordLabel = keyof typeof WORD_PARAMETERS;
