import { serve } from "./engine/serve.js";
import { TASKS } from "./engine/tasks.js";
import { checkedLesson } from "./lessons/check-scenarios.js";

const LAB_TASKS = { ...TASKS, lesson: checkedLesson };

export type Tasks = typeof LAB_TASKS;

serve(LAB_TASKS);
