import { serveTasks } from "./worker";

serveTasks();
